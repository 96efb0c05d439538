#include <fmt/format.h>

#include <algorithm>

#include "base/support/wording.hpp"
#include "base/text/file_writing.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/destinations.hpp"
#include "cli/diff_summary.hpp"
#include "cli/input.hpp"
#include "diff/git/git_revision.hpp"

namespace lc::cli {
namespace {

class DiffCommand : public Command {
 public:
  Help help() const override {
    return {
        "diff",
        "Say what an edit changed, and whose code it breaks",
        {"lightcheck diff examples/shop/old examples/shop/new",
         "lightcheck diff --against origin/main protocols --fail-on break --accept agreed.txt"}};
  }

  void declare(Options& options) override {
    options.text("OLD", "", first_,
                 "A protocol file, or a folder of them; with --against, the one to check");
    options.text("NEW", "", second_, "The same after the edit; one of two files may be -")
        .required = false;
    options.text("--against", "REV", against_,
                 "Compare one file or folder with this git revision of it");
    constexpr std::array<std::string_view, 2> kGates = {"change", "break"};
    options.choice("--fail-on", gate_, kGates,
                   "Exit with 1 for any change (the default), or only for one that breaks");
    options.text("--role", "ROLE", guarded_, "Count a break of this role only; may be repeated")
        .many();
    options.text("--accept", "FILE", accepted_,
                 "Let through the changes whose accept lines this file holds");
    options
        .text("--exclude", "GLOB", excluded_,
              "Leave out the files or folders that match; may be repeated")
        .many();
    options.text("--junit", "FILE", junit_,
                 "Write a JUnit report, with a test case for each protocol");
    declare_max_states(options, max_states_);
    declare_json(options, json_);
    input_.allow_two_protocols();
    input_.declare_reading(options);
  }

  Result<Exit> run() override {
    if (const Result<void> usable = check_usage(); !usable) return pass_on(usable);
    Result<Acceptances> acceptances =
        accepted_ ? read_source(*accepted_).and_then(Acceptances::read) : Acceptances();
    if (!acceptances) return pass_on(acceptances);
    Result<DiffResult> result =
        checkouts().and_then([&](OldAndNew<Checkout> both) { return compare(std::move(both)); });
    if (!result) return pass_on(result);
    std::vector<ReportedChange>& changes = result->changes;
    for (ReportedChange& change : changes) {
      change.is_accepted = acceptances->take(change.accept);
      for (const std::string& line : change.former_accepts)
        change.is_accepted = acceptances->take(line) || change.is_accepted;
      if (change.is_accepted) change.decision.status = Decision::Status::Passes;
    }
    if (const Result<void> known = check_roles(*result); !known) return pass_on(known);

    note_stale_lines(acceptances->unused());
    const Result<void> written =
        junit_ ? write_file(*junit_, junit_report("diff", junit_cases(changes))) : Result<void>();
    print_diff(*result, json_);
    return written.map([&] { return status_of(changes); });
  }

 private:
  enum class Gate : std::uint8_t { Change, Break };

  static void note_stale_lines(const std::vector<Place>& places) {
    if (places.empty()) return;
    std::vector<std::string> others;
    for (const Place& place : std::span(places).subspan(1))
      others.push_back(std::to_string(place.line));
    say(fmt::format(
        "note: {}: this line accepts nothing now, and can go{}", places.front().line_in_words(),
        others.empty() ? ""
                       : fmt::format("; so can {}: {}", count_of(others.size(), "other line"),
                                     first_few(others, 10))));
  }

  Result<void> check_usage() const {
    if (against_ && (second_ || first_ == "-"))
      return bad_input("--against takes one file or folder of the work tree");
    if (!against_ && !second_) return bad_input("NEW is required, or else --against REV");
    const std::vector<InputFile> inputs = {
        {first_}, {second_.value_or(first_)}, {accepted_.value_or(first_)}};
    if ((first_ == "-" && second_ == "-") ||
        (accepted_ == "-" && (first_ == "-" || second_ == "-")))
      return bad_input("only one side can be standard input");
    if (!guarded_.empty() && gate_ == Gate::Change)
      say("note: any change fails the run; --role narrows only what fails with --fail-on break");
    return Destinations(inputs).claim("--junit", junit_);
  }

  Result<OldAndNew<Checkout>> checkouts() const {
    if (against_) return checkouts_against(*against_, first_, say);
    return checkouts_on_disk({first_, second_.value_or("")});
  }

  Result<DiffResult> compare(OldAndNew<Checkout> both) const {
    Progress progress("file");
    const Observer observer = progress.observer();
    DiffOptions options{.max_states = max_states_,
                        .is_from_git = against_.has_value(),
                        .rules = {gate_ == Gate::Change, {guarded_.begin(), guarded_.end()}},
                        .excluded = excluded_,
                        .on_reading = say_all,
                        .on_progress = [&](std::size_t done, std::size_t files) {
                          observer.advance(done,
                                           static_cast<double>(done) / static_cast<double>(files));
                        }};
    OldAndNew<LoadOptions> load{input_.load_options(Side::Left), input_.load_options(Side::Right)};
    if (both.before.files->is_folder(both.before.top) ||
        both.after.files->is_folder(both.after.top)) {
      if (load.before.scribble.protocol != load.after.scribble.protocol)
        return bad_input("--protocol: two names need two files, not folders");
      for (const Version version : kVersions)
        options.only = std::exchange(load[version].scribble.protocol, std::nullopt);
    }
    Result<DiffResult> result = compare_checkouts(
        {{std::move(both.before), load.before}, {std::move(both.after), load.after}}, options);
    if (result && options.only &&
        std::ranges::all_of(result->changes, [](const ReportedChange& each) {
          return each.protocol.empty() && !each.error;
        }))
      return bad_input(
          fmt::format("--protocol: neither folder has a protocol '{}'", *options.only));
    return result;
  }

  // A mistyped role would guard nothing. It may also be in a file with an error, which is said
  // instead.
  Result<void> check_roles(const DiffResult& result) const {
    if (std::ranges::any_of(result.changes, [](const ReportedChange& each) {
          return each.error && each.protocol.empty() && !each.is_accepted;
        }))
      return {};
    for (const std::string& role : guarded_) {
      if (!result.roles.contains(role))
        return bad_input(
            fmt::format("--role: no protocol has a role '{}'; there are {}", role,
                        first_few(std::vector(result.roles.begin(), result.roles.end()), 10)));
    }
    return {};
  }

  std::filesystem::path first_;
  std::optional<std::filesystem::path> second_;
  std::optional<std::string> against_;
  InputOptions input_;
  Gate gate_ = Gate::Change;
  std::vector<std::string> guarded_;
  std::vector<std::string> excluded_;
  std::optional<std::filesystem::path> accepted_;
  std::optional<std::filesystem::path> junit_;
  std::optional<std::uint64_t> max_states_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_diff_command() { return std::make_unique<DiffCommand>(); }

}  // namespace lc::cli
