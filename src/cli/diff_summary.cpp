#include "cli/diff_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "base/support/wording.hpp"
#include "base/text/encoding.hpp"
#include "cli/console.hpp"
#include "cli/diff_report.hpp"
#include "cli/output.hpp"
#include "diff/gate/upgrade_conflicts.hpp"

namespace lc::cli {
namespace {

using Grade = Decision::Grade;
using Status = Decision::Status;

Grade grade_of(const ReportedChange& change) { return change.decision.grade; }

void say_errors(const std::vector<ReportedChange>& changes) {
  std::map<std::string_view, std::size_t> importers;
  for (const ReportedChange& change : changes) {
    if (change.error) importers[change.error->message] += change.imports_error ? 1 : 0;
  }
  for (const ReportedChange& change : changes) {
    if (!change.error || !importers.contains(change.error->message)) continue;
    say_error(*change.error);
    if (const std::size_t count = importers.extract(change.error->message).mapped(); count > 0)
      say(fmt::format("note: so {} that {} not compared", count_of(count, "file"),
                      count == 1 ? "imports it was" : "import it were"));
  }
}

/// Empty if there are none.
std::string unreadable_in_words(const std::vector<ReportedChange>& changes) {
  std::vector<std::string> files;
  for (const ReportedChange& change : changes) {
    if (change.is_unreadable && (files.empty() || files.back() != on_one_line(change.file)))
      files.push_back(on_one_line(change.file));
  }
  if (files.empty()) return "";
  return fmt::format("{} cannot be read, but {} unchanged: {}", count_of(files.size(), "file"),
                     files.size() == 1 ? "is" : "are", first_few(files, 3));
}

/// A line for each conflict.
std::vector<std::string> conflicts_in_words(const std::vector<ReportedChange>& changes) {
  std::vector<std::string> lines;
  for (const auto& [positions, roles] : find_upgrade_conflicts(changes)) {
    std::vector<std::string> titles;
    titles.reserve(positions.size());
    for (const std::size_t position : positions) titles.push_back(title_of(changes[position]));
    lines.push_back(printable(fmt::format(
        "these plans conflict, since no one order of upgrading {} follows them all; roll them out "
        "one at a time: {}",
        first_few(roles), first_few(titles))));
  }
  return lines;
}

void print_in_words(const DiffResult& diff) {
  const std::vector<ReportedChange>& changes = diff.changes;
  std::string lines_to_accept;
  bool shows_roles = false;
  for (const ReportedChange& change : changes) {
    // Mending the one error mends these all.
    if (change.imports_error) continue;
    std::cout << describe(change);
    shows_roles = shows_roles || std::ranges::any_of(change.behaviour.roles, &RoleChange::differs);
    if (!change.accept.empty() && !change.is_accepted) lines_to_accept += change.accept + '\n';
  }
  for (const std::string& line : conflicts_in_words(changes)) std::cout << line << '\n';
  if (shows_roles) std::cout << "Each role is shown with its first difference only.\n";
  if (!lines_to_accept.empty())
    std::cout << "To let a change through, put its line in a file, and name that with --accept:\n"
              << lines_to_accept;
  if (const std::string unreadable = unreadable_in_words(changes); !unreadable.empty())
    std::cout << printable(unreadable) << '\n';
  std::vector<std::string> counts;
  for (std::size_t k = 0; k < Decision::kGradeNames.size(); ++k) {
    if (const auto count = std::ranges::count(changes, id_at<Grade>(k), grade_of); count > 0)
      counts.push_back(fmt::format("{} {}", count, Decision::kGradeNames[k]));
  }
  const auto accepted = std::ranges::count_if(changes, &ReportedChange::is_accepted);
  std::cout << count_of(changes.size(), "protocol");
  if (!counts.empty()) std::cout << fmt::format(": {}", joined(counts, ", "));
  if (accepted > 0) std::cout << fmt::format("; {} accepted", accepted);
  if (diff.excluded_files > 0)
    std::cout << fmt::format("; {} excluded", count_of(diff.excluded_files, "file"));
  std::cout << '\n';
}

}  // namespace

void print_diff(const DiffResult& diff, bool as_json) {
  const std::vector<ReportedChange>& changes = diff.changes;
  say_errors(changes);
  if (diff.pairing_ran_out)
    say("note: too many protocols are alike to compare each with each, so some that are reported "
        "as removed and added may have been moved");
  if (!as_json) return print_in_words(diff);
  if (const std::string unreadable = unreadable_in_words(changes); !unreadable.empty())
    say("note: " + unreadable);
  for (const std::string& line : conflicts_in_words(changes)) say("note: " + line);
  Json result = json_result("diff");
  Grade verdict = Grade::Same;
  for (const ReportedChange& change : changes) verdict = std::max(verdict, grade_of(change));
  result["verdict"] = Decision::kGradeNames[ordinal(verdict)];
  result["excluded"] = diff.excluded_files;
  result["protocols"] = Json::array();
  for (const ReportedChange& change : changes)
    result["protocols"].push_back(change_as_json(change));
  print_json(result);
}

std::vector<JunitCase> junit_cases(const std::vector<ReportedChange>& changes) {
  std::vector<JunitCase> cases;
  for (const ReportedChange& change : changes) {
    JunitCase& test = cases.emplace_back(JunitCase{.name = title_of(change),
                                                   .seconds = change.seconds,
                                                   .message = headline_of(change),
                                                   .details = describe(change)});
    if (change.error) test.details += change.error->message + '\n';
    const Status status = change.decision.status;
    if (status == Status::Passes) continue;
    test.details += change.accept;
    if (status == Status::Fails) {
      test.status = JunitCase::Status::Failure;
      test.type = change.breaks ? "breaking" : "changed";
    } else {
      test.status = JunitCase::Status::Error;
      test.type = status == Status::BadInput ? "bad-input" : "inconclusive";
    }
  }
  return cases;
}

Exit status_of(const std::vector<ReportedChange>& changes) {
  Status worst = Status::Passes;
  for (const ReportedChange& change : changes) worst = std::max(worst, change.decision.status);
  switch (worst) {
    case Status::Passes: return Exit::Done;
    case Status::Inconclusive: return Exit::Inconclusive;
    case Status::BadInput: return Exit::BadInput;
    case Status::Fails: break;
  }
  return Exit::Refuted;
}

}  // namespace lc::cli
