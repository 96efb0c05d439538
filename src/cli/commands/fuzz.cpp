#include <fmt/format.h>

#include <algorithm>

#include "cli/console.hpp"
#include "cli/searching.hpp"
#include "core/syntax/limits.hpp"
#include "generators/signal_share.hpp"

namespace lc::cli {
namespace {

class FuzzCommand : public SearchingCommand {
 public:
  Help help() const override {
    return {"fuzz",
            "Check the properties on random protocols",
            {"lightcheck fuzz", "lightcheck fuzz --property projectable --out failures",
             "lightcheck fuzz --under-test 'python3 examples/steps.py' --contract steps",
             "lightcheck fuzz --check 'jq --unbuffered \".output.declarations < 4\"'"}};
  }

  void declare(Options& options) override {
    options.number("--seed", seed_, 0, kAnyNumber,
                   "The same seed and options give the same result (default: random)");
    options.number(
        "--cases", fuzz_.cases, 1, kMostCases,
        "How many protocols (default 100000; fewer if they are large or go to a command)");
    options.seconds("--time", search_.run.seconds,
                    "Run for this long; with --cases, running out is inconclusive");
    options.number(
        "--size", size_, 1, kMaxInteractions,
        "The most interactions in a case (default: about 20, and now and then a few hundred)");
    declare_generator(options, fuzz_.generator);
    options.flag("--plain-names", fuzz_.generator.plain_names,
                 "Draw no name that is quoted, beyond ASCII or otherwise awkward");
    options.flag("--exact-size", fuzz_.generator.exact_size,
                 "Every case has --size interactions, as in generate");
    declare_no_calls(options, fuzz_.generator.no_calls);
    declare_search(options);
  }

  Result<Exit> run() override {
    fuzz_.generator.size = size_.value_or(fuzz_.generator.size);
    fuzz_.generator.may_exceed_size = !size_;
    if (fuzz_.generator.no_calls && fuzz_.generator.shares[Share::Calls] > 0U)
      return bad_input("--calls asks for calls, and --no-calls for none");
    if (search_.shard && !seed_)
      return bad_input("--shard needs --seed, so that all shards split the same run");
    if (search_.skip && !seed_)
      return bad_input("--skip needs the --seed of the run that it goes on with");
    if (search_.shard && search_.run.seconds && !fuzz_.cases)
      return bad_input("--shard with --time needs --cases, which is what it splits");
    if (const Result<void> prepared = prepare_search(); !prepared) return pass_on(prepared);
    if (const Result<void> fits = search_.plan.check_size(fuzz_.generator.size); !fits)
      return pass_on(fits);
    if (search_.plan.projects() &&
        (fuzz_.generator.favours_dismissals || fuzz_.generator.shares[Share::Calls] > 0U))
      return bad_input("--dismissals and --calls do not go with --contract project");
    if (is_dry_run_) return Exit::Done;
    search_.run.follow_up.always_saves = true;
    fuzz_.seed = seed_.value_or(random_seed());
    invocation.set("--seed", std::to_string(fuzz_.seed));
    if (!fuzz_.cases && !search_.run.seconds) fuzz_.cases = default_cases();
    say(fmt::format("seed {}", fuzz_.seed));
    if (fuzz_.generator.signal_percent &&
        (!fuzz_.generator.exact_size || fuzz_.generator.size < kSizeForAnyShare)) {
      say(
          fmt::format("note: a case of fewer than {} interactions may miss --signals by more than "
                      "3 points, since signals come whole",
                      kSizeForAnyShare));
    }

    return run_and_report([&] { return fuzz(fuzz_, search_); });
  }

 private:
  // A few seconds' worth. Taking the step at each site makes a case quadratic in its size.
  std::uint64_t default_cases() const {
    std::uint64_t most = 100'000;
    if (search_.plan.runs_a_command()) most = 5000;
    if (search_.plan.external && !search_.plan.external->stays_running) most = 300;
    const std::uint64_t size = fuzz_.generator.size;
    return std::clamp<std::uint64_t>(100'000'000 / (size * size), 4, most);
  }

  FuzzOptions fuzz_;
  std::optional<std::uint32_t> size_;
  std::optional<std::uint64_t> seed_;
};

}  // namespace

std::unique_ptr<Command> make_fuzz_command() { return std::make_unique<FuzzCommand>(); }

}  // namespace lc::cli
