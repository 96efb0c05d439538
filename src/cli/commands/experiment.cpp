#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "base/support/wording.hpp"
#include "cli/console.hpp"
#include "cli/experiment_report.hpp"
#include "cli/input.hpp"
#include "cli/testing_options.hpp"
#include "core/syntax/limits.hpp"
#include "harness/experiment/sweep.hpp"

namespace lc::cli {
namespace {

bool is_fit_to_head_a_column(const std::string& name) {
  return std::isalpha(static_cast<unsigned char>(name.front())) != 0 &&
         std::ranges::all_of(name, [](unsigned char byte) {
           return std::isalnum(byte) != 0 || byte == '-' || byte == '_' || byte == '.';
         });
}

class ExperimentCommand : public Command {
 public:
  Help help() const override {
    return {"experiment",
            "Measure what lightening saves and costs, as CSV",
            {"lightcheck experiment --size 20,200 --roles 3,8 --signals 0.1,0.5 --out results.csv",
             "lightcheck experiment protocols/ > results.csv",
             "lightcheck experiment --program mine 'python3 examples/share.py' --contract json "
             "--baseline paper"}};
  }

  void declare(Options& options) override {
    constexpr std::uint64_t kMostRepeats = 100'000'000;
    options
        .text("PATH", "", paths_,
              "Files or folders to measure (default: random projectable protocols)")
        .many()
        .required = false;
    options
        .number("--size", sizes_, 1, kMaxInteractions,
                "Sizes to sweep, with commas (default 20,200)")
        .comma_separated();
    options
        .number("--roles", roles_, 2, kMaxGeneratedRoles, "Numbers of roles to sweep (default 4)")
        .comma_separated();
    options.choice("--shape", shapes_, kShapeNames, "Shapes to sweep (default: all)")
        .comma_separated();
    options.share("--signals", signal_percents_, "Shares of signals to sweep, 0 to 1 (default 0.3)")
        .comma_separated();
    for (const Share share : kShares) {
      const double usual = usual_percent(share, Shape::Bushy) / 100.0;
      const double if_deep = usual_percent(share, Shape::Deep) / 100.0;
      options
          .share(
              "--" + std::string(kShareNames[ordinal(share)]), sweep_.percents[share],
              fmt::format("Shares to sweep of {} (default {}{})", kSharesInWords[ordinal(share)],
                          usual, if_deep == usual ? "" : fmt::format(", or {} if deep", if_deep)))
          .comma_separated();
    }
    options.number("--repeats", repeats_, 1, kMostRepeats,
                   "Protocols for each setting (default 30)");
    options.number("--seed", sweep_.seed, 0, kAnyNumber,
                   "The same seed and options give the same rows (default 1)");
    std::vector<std::string_view> names(kAlgorithmNames.begin(), kAlgorithmNames.end());
    names.push_back(kNoAlgorithm);
    options
        .choice("--algorithm", algorithms_, names,
                "Algorithms to measure; the row of none is always there (default paper,safe)")
        .comma_separated();
    options
        .text("--program", "NAME COMMAND", programs_,
              "Measure this shell command too, as the algorithm NAME; may be repeated")
        .arity = Option::Arity::Pairs;
    contract_.declare(options);
    options.text("--baseline", "NAME", baseline_,
                 "Add each other algorithm's paired difference from this one");
    declare_max_states(options, sweep_.max_states);
    options.text("--out", "FILE", report_.csv_file,
                 "Write the CSV here, and the summary to standard output");
    declare_jobs(options, run_.jobs);
    declare_part(options, shard_, skip_);
    declare_dry_run(options, is_dry_run_);
    declare_json(options, report_.json);
    input_.declare(options);
  }

  Result<Exit> run() override {
    if (const Result<void> planned = plan_algorithms().and_then([&] { return plan_inputs(); });
        !planned)
      return pass_on(planned);
    if (const Result<void> claimed = Destinations(sweep_.files).claim("--out", report_.csv_file);
        !claimed)
      return pass_on(claimed);
    const Shard shard = shard_.value_or(Shard());
    if (const auto left = left_after(skip_, cases_in(shard, sweep_.case_count())); !left)
      return pass_on(left);
    if (is_dry_run_) return Exit::Done;
    catch_interrupts();
    std::uint64_t skipped = 0;
    for (std::uint64_t k = 0; k < skip_.value_or(0); ++k)
      skipped = sweep_.name_case(case_in(shard, k)).digest_of_input(skipped);
    report_.invocation = invocation;
    return report_.deliver({.options = sweep_.options(),
                            .planned_cases = sweep_.case_count(),
                            .shard = shard_,
                            .skip = skip_,
                            .after = fmt::format("{:x}", skipped)},
                           [&](const Emit& emit) {
                             Progress progress("case");
                             // Rows on a terminal are progress enough.
                             run_.observer = report_.csv_file || report_.json ? progress.observer()
                                                                              : Observer{say, {}};
                             return run_sweep(sweep_, shard, skip_.value_or(0), run_, emit);
                           });
  }

 private:
  Result<void> plan_algorithms() {
    if (!algorithms_.empty()) sweep_.algorithms.clear();
    for (std::size_t k = 0; k < kAlgorithmNames.size(); ++k) {
      if (std::ranges::count(algorithms_, k) > 0) sweep_.algorithms.push_back(id_at<Algorithm>(k));
    }
    if (programs_.empty() && (contract_.contract || contract_.batch || contract_.timeout))
      return bad_input("--contract, --batch and --timeout need --program");
    if (contract_.contract == Contract::Project)
      return bad_input("--contract project: an experiment measures lightenings");
    sweep_.timeout = contract_.timeout;
    for (std::size_t k = 0; k + 1 < programs_.size(); k += 2) {
      const std::string& name = programs_[k];
      if (!is_fit_to_head_a_column(name))
        return bad_input(
            fmt::format("--program '{}': a name starts with a letter, and has only letters, "
                        "digits, '-', '_' and '.'; it comes before the command",
                        name));
      if (programs_[k + 1].starts_with("--"))
        return bad_input(fmt::format("--program {}: its command is missing", name));
      if (std::ranges::count(kAlgorithmNames, name) +
              std::ranges::count(sweep_.algorithm_names(), name) >
          0)
        return bad_input(fmt::format("--program {}: that name is taken", name));
      sweep_.programs.push_back({name, contract_.implementation(programs_[k + 1])});
    }
    const std::vector<std::string> names = sweep_.algorithm_names();
    if (baseline_ && std::ranges::count(names, *baseline_) == 0)
      return bad_input(fmt::format("--baseline {}: that is not measured, but only {}", *baseline_,
                                   joined(names, ", ")));
    sweep_.baseline = baseline_.value_or("");
    return {};
  }

  Result<void> plan_inputs() {
    if (!sizes_.empty()) sweep_.sizes = sizes_;
    if (!roles_.empty()) sweep_.roles = roles_;
    if (!shapes_.empty()) sweep_.shapes = shapes_;
    if (!signal_percents_.empty()) sweep_.signal_percents = signal_percents_;
    sweep_.repeats = repeats_.value_or(sweep_.repeats);
    sweep_.keep = input_.marks().keep;
    if (paths_.empty() && !sweep_.keep.empty())
      return bad_input("--keep is for files, not for random protocols");
    if (sweep_.case_count() > kMostCases) return bad_input("the sweep has too many cases");
    if (paths_.empty()) return {};
    if (repeats_ || sizes_.size() + roles_.size() + shapes_.size() + signal_percents_.size() > 0 ||
        sweep_.percents != Sweep().percents) {
      return bad_input(
          "--size, --roles, --shape, --repeats and the shares are for random protocols, not for "
          "files");
    }
    if (std::ranges::count(paths_, "-") > 0)
      return bad_input("experiment takes files and folders, not standard input");
    sweep_.load = input_.load_options();
    return input_.protocol_files(paths_).and_then([&](std::vector<InputFile> files) {
      sweep_.files = std::move(files);
      return sweep_.check_patterns();
    });
  }

  std::vector<std::filesystem::path> paths_;
  std::vector<std::uint32_t> sizes_;
  std::vector<std::uint32_t> roles_;
  std::vector<Shape> shapes_;
  std::vector<std::uint32_t> signal_percents_;
  std::optional<std::uint32_t> repeats_;
  /// Positions in kAlgorithmNames, or past them for none.
  std::vector<std::size_t> algorithms_;
  /// Names and commands in turn.
  std::vector<std::string> programs_;
  ProgramOptions contract_;
  std::optional<std::string> baseline_;
  bool is_dry_run_ = false;
  Sweep sweep_;
  InputOptions input_;
  ExperimentReport report_;
  RunOptions run_;
  std::optional<Shard> shard_;
  std::optional<std::uint64_t> skip_;
};

}  // namespace

std::unique_ptr<Command> make_experiment_command() { return std::make_unique<ExperimentCommand>(); }

}  // namespace lc::cli
