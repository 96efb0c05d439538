#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "campaign/stored/junit.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/destinations.hpp"
#include "cli/diff_report.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "regression/file_change.hpp"
#include "support/wording.hpp"
#include "text/file_writing.hpp"

namespace lc::cli {
namespace {

class DiffCommand : public Command {
 public:
  Help help() const override {
    return {"diff",
            "Say what an edit changed, and whose code it breaks",
            {"lightcheck diff examples/shop/old examples/shop/new",
             "lightcheck diff old.scr new.scr --fail-on break --junit protocols.xml"}};
  }

  void declare(Options& options) override {
    options.text("OLD", "", tops_.before, "A protocol file, or a folder of them");
    options.text("NEW", "", tops_.after, "The same after the edit; one of two files may be -");
    constexpr std::array<std::string_view, 2> kGates = {"change", "break"};
    options.choice("--fail-on", gate_, kGates,
                   "Exit with 1 for any change (the default), or only for one that breaks");
    options.text("--junit", "FILE", junit_,
                 "Write a JUnit report, with a test case for each protocol");
    declare_max_states(options, max_states_);
    declare_json(options, json_);
    input_.allow_two_protocols();
    input_.declare_reading(options);
  }

  Result<Exit> run() override {
    if (tops_.before == "-" && tops_.after == "-")
      return bad_input("only one side can be standard input");
    const Result<DiffOptions> options = diff_options();
    if (!options) return pass_on(options);
    const Result<std::vector<FilePair>> pairs = pair_files(tops_, options->only);
    if (!pairs) return pass_on(pairs);
    if (const Result<void> claimed =
            Destinations({{tops_.before}, {tops_.after}}).claim("--junit", junit_);
        !claimed)
      return pass_on(claimed);
    for (const FilePair& pair : *pairs) {
      const Stopwatch stopwatch;
      const std::vector<ProtocolChange> changes = compare_files(pair, *options);
      const double seconds = stopwatch.seconds();
      for (const ProtocolChange& change : changes)
        record(change, seconds / static_cast<double>(changes.size()));
    }
    if (cases_.empty())
      return bad_input(fmt::format("--protocol: neither folder has a protocol '{}'",
                                   options->only.value_or("")));
    const Result<void> written =
        junit_ ? write_file(*junit_, junit_report("diff", cases_)) : Result<void>();
    conclude();
    return written.map([&] { return status(); });
  }

 private:
  enum class Gate : std::uint8_t { Change, Break };
  /// Each protocol is in one of these; the verdict is the last that has any.
  enum class Class : std::uint8_t { Same, Changed, Inconclusive, Breaking, Count };
  static constexpr std::array<std::string_view, 4> kClassNames = {"same", "changed", "inconclusive",
                                                                  "breaking"};

  Result<DiffOptions> diff_options() const {
    DiffOptions options{{input_.load_options(Side::Left), input_.load_options(Side::Right)},
                        {},
                        max_states_,
                        // What is wrong with the old version is no longer the author's to mend.
                        [](Version version, const Remarks& remarks) {
                          say_all(version == Version::New ? remarks : Remarks{remarks.notes});
                        }};
    std::error_code ignored;
    const bool has_folders = std::filesystem::is_directory(tops_.after, ignored);
    if (has_folders &&
        options.load.before.scribble.protocol != options.load.after.scribble.protocol)
      return bad_input("--protocol: two names need two files, not folders");
    for (const Version version : kVersions) {
      ScribbleOptions& scribble = options.load[version].scribble;
      scribble.import_paths = import_paths_for(version, tops_, scribble.import_paths);
      options.load[version].keeps_places = true;
      if (has_folders) options.only = std::exchange(scribble.protocol, std::nullopt);
    }
    return options;
  }

  bool fails(const ProtocolChange& change) const {
    return gate_ == Gate::Break ? change.breaks : change.is_a_change();
  }

  void record(const ProtocolChange& change, double seconds) {
    const std::string story = describe(change);
    if (change.error) say_error(*change.error);
    if (json_) {
      protocols_.push_back(change_as_json(change));
    } else {
      std::cout << story;
    }
    Class found = change.is_a_change() ? Class::Changed : Class::Same;
    if (change.is_in_doubt()) found = Class::Inconclusive;
    ++counts_[change.breaks ? Class::Breaking : found];
    shows_roles_ =
        shows_roles_ || std::ranges::any_of(change.behaviour.roles, &RoleChange::differs);
    has_bad_input_ = has_bad_input_ || change.error;

    JunitCase test{title_of(change),           seconds,
                   JunitCase::Outcome::Passed, "",
                   headline_of(change),        story + (change.error ? change.error->message : "")};
    if (fails(change)) {
      test.outcome = JunitCase::Outcome::Failure;
      test.type = change.breaks ? "breaking" : "changed";
    } else if (change.is_in_doubt()) {
      test.outcome = JunitCase::Outcome::Error;
      test.type = change.error ? "bad-input" : "inconclusive";
    }
    cases_.push_back(std::move(test));
  }

  void conclude() {
    std::string_view verdict;
    std::vector<std::string> counts;
    for (std::size_t k = 0; k < kClassNames.size(); ++k) {
      const std::uint64_t count = counts_[static_cast<Class>(k)];
      if (count == 0) continue;
      verdict = kClassNames[k];
      counts.push_back(fmt::format("{} {}", count, verdict));
    }
    if (json_) {
      Json result = json_result("diff");
      result["verdict"] = verdict;
      result["protocols"] = std::move(protocols_);
      return print_json(result);
    }
    if (shows_roles_) std::cout << "Each role is shown with its first difference only.\n";
    std::cout << fmt::format("{}: {}\n", count_of(cases_.size(), "protocol"),
                             fmt::join(counts, ", "));
  }

  Exit status() const {
    if (std::ranges::count(cases_, JunitCase::Outcome::Failure, &JunitCase::outcome) > 0)
      return Exit::Refuted;
    if (has_bad_input_) return Exit::BadInput;
    return counts_[Class::Inconclusive] > 0 ? Exit::Inconclusive : Exit::Done;
  }

  OldAndNew<std::filesystem::path> tops_;
  InputOptions input_;
  Gate gate_ = Gate::Change;
  std::optional<std::filesystem::path> junit_;
  std::optional<std::uint64_t> max_states_;
  bool json_ = false;

  Json protocols_ = Json::array();
  std::vector<JunitCase> cases_;
  Tally<Class> counts_;
  bool has_bad_input_ = false;
  bool shows_roles_ = false;
};

}  // namespace

std::unique_ptr<Command> make_diff_command() { return std::make_unique<DiffCommand>(); }

}  // namespace lc::cli
