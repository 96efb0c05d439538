#include "cli/run_report.hpp"

#include <fmt/format.h>

#include <iostream>

#include "base/support/wording.hpp"
#include "base/text/encoding.hpp"
#include "base/text/file_writing.hpp"
#include "cli/console.hpp"
#include "cli/coverage.hpp"
#include "cli/output.hpp"
#include "harness/checker/counterexample_text.hpp"
#include "harness/stored/junit.hpp"
#include "harness/stored/result_json.hpp"

namespace lc::cli {
namespace {

void print_line(std::string_view heading, std::string_view text) {
  std::cout << summary_line(heading, printable(text));
}

void print_in_words(const FilesResult& result) {
  std::array<std::size_t, kVerdictNames.size()> counts{};
  for (const FileResult& file : result.files) {
    const std::string name = printable(on_one_line(file.name()));
    if (file.error) {
      std::cout << name << ": not checked: bad input\n";
      continue;
    }
    ++counts[ordinal(file.verdict())];
    std::cout << fmt::format("{}: {}", name, kVerdictNames[ordinal(file.verdict())]);
    if (file.verdict() == Verdict::Inconclusive)
      std::cout << ": " << printable(on_one_line(file.why_inconclusive));
    if (file.verdict() == Verdict::Holds) {
      std::cout << fmt::format(" (size {}, sites {}): {}", file.size, file.sites,
                               property_list(file.properties));
    }
    if (!file.hidden.empty())
      std::cout << "; hidden by --erase: " << printable(property_list(file.hidden));
    if (file.verdict() == Verdict::Holds && !file.skipped_by.empty())
      std::cout << "; skipped by " << file.skipped_by;
    std::cout << (file.remark.empty() ? "" : "; " + file.remark) << '\n';
    for (const Counterexample& counterexample : file.counterexamples)
      std::cout << describe(counterexample);
  }
  if (result.files.size() == 1) return;
  std::cout << fmt::format(
      "{} {}: {} passed, {} with a counterexample, {} inconclusive, {} unreadable\n",
      result.files.size(),
      std::ranges::all_of(result.files, &std::string::empty, &FileResult::protocol) ? "files"
                                                                                    : "protocols",
      counts[0], counts[1], counts[2], result.bad_files());
}

void print_in_words(const SearchResult& result) {
  for (const Counterexample& counterexample : result.counterexamples)
    std::cout << describe(counterexample) << '\n';
  const std::uint64_t cases = result.statistics.counters[Counter::Cases];
  std::cout << fmt::format("{}: {}{} in {:.1f} s\n", kVerdictNames[ordinal(result.verdict())],
                           result.why_inconclusive().empty()
                               ? ""
                               : printable(on_one_line(result.why_inconclusive())) + "; ",
                           count_of(cases, "case"), result.seconds);
  if (result.keeps_going && result.ending != SearchResult::Ending::Finished)
    print_line("cut short", "the counts are of these cases only");
  print_line("run", result.command + ' ' + result.options.text());
  print_line("properties", property_list(result.properties));
  if (result.replayed > 0)
    print_line("replayed", count_of(result.replayed, "saved file") + " first");
  std::uint64_t unlisted = cases;
  for (std::size_t size = 0; size < result.count_by_size.size(); ++size) {
    const std::uint64_t checked = std::min(unlisted, result.count_by_size[size]);
    unlisted -= checked;
    print_line(
        fmt::format("size {}", size),
        fmt::format(
            "{}{}", count_of(result.count_by_size[size], "protocol"),
            checked < result.count_by_size[size] ? fmt::format(", {} reached", checked) : ""));
  }
  std::cout << coverage_in_words(result.statistics);
  if (!result.counterexamples.empty()) return;
  std::cout << reach_in_words(result.statistics);
  if (result.command == "fuzz" && result.statistics.depth > 0) {
    print_line("depth", fmt::format("at most {} in a row; --shape deep --size N goes deeper",
                                    count_of(result.statistics.depth, "interaction")));
  }
  if (!result.advice.empty()) print_line("note", result.advice);
}

template <class Run>
Result<Exit> report(const Run& result, const ReportOptions& options, Exit if_inconclusive) {
  // Files first: a closed pipe on standard output would end the process.
  const Result<void> written =
      options.junit ? write_file(*options.junit, junit_report(result)) : Result<void>();
  if (options.json) {
    print_json(to_json(result));
  } else {
    print_in_words(result);
    if (options.verbose) std::cout << counters_in_full(result.statistics);
    std::cout << claims_in_words(result.statistics) << comparison_in_words(result);
  }
  if (result.verdict() == Verdict::Holds)
    say_all({.notes = {}, .warnings = warnings_of_skips(result.statistics)});
  if (result.storage_error) return tl::unexpected(*result.storage_error);
  if (!written) return pass_on(written);
  if (result.verdict() == Verdict::Inconclusive) return if_inconclusive;
  return result.verdict() == Verdict::Holds ? Exit::Done : Exit::Refuted;
}

}  // namespace

std::string property_list(const std::vector<std::string>& properties) {
  return joined(properties, ", ");
}

Result<Exit> report_run(const SearchResult& result, const ReportOptions& options) {
  return report(result, options, Exit::Inconclusive);
}

Result<Exit> report_run(const FilesResult& result, const ReportOptions& options) {
  return report(result, options, result.bad_files() > 0 ? Exit::BadInput : Exit::Inconclusive);
}

}  // namespace lc::cli
