#include "cli/run_report.hpp"

#include <fmt/format.h>

#include <iostream>

#include "campaign/stored/junit.hpp"
#include "campaign/stored/result_json.hpp"
#include "cli/coverage.hpp"
#include "cli/output.hpp"
#include "properties/story.hpp"
#include "support/wording.hpp"
#include "text/file_writing.hpp"

namespace lc::cli {
namespace {

void print_line(std::string_view heading, std::string_view text) {
  std::cout << summary_line(heading, text);
}

void print_summary(const RunResult& result, bool verbose) {
  const std::uint64_t cases = result.statistics.counters[Counter::Cases];
  std::cout << fmt::format("{}: {}{} in {:.1f} s\n", kVerdictNames[ordinal(result.verdict())],
                           result.doubt().empty() ? "" : result.doubt() + "; ",
                           count_of(cases, "case"), result.seconds);
  if (result.keeps_going && result.ending != RunResult::Ending::Finished)
    print_line("cut short", "the counts are of these cases only");
  print_line("run", result.command + ' ' + result.options);
  print_line("properties", property_list(result.properties));
  if (result.replayed > 0)
    print_line("replayed", count_of(result.replayed, "saved file") + " first");
  std::uint64_t unlisted = cases;
  for (std::size_t size = 0; size < result.count_by_size.size(); ++size) {
    const std::uint64_t checked = std::min(unlisted, result.count_by_size[size]);
    unlisted -= checked;
    // An interrupted run has gaps, so its cases cannot be assigned to sizes.
    const bool is_exact = result.ending == RunResult::Ending::Finished;
    print_line(fmt::format("size {}", size),
               fmt::format("{}{}", count_of(result.count_by_size[size], "protocol"),
                           is_exact && checked < result.count_by_size[size]
                               ? fmt::format(", {} reached", checked)
                               : ""));
  }
  std::cout << coverage_in_words(result.statistics)
            << (verbose ? counters_in_full(result.statistics) : "")
            << comparison_in_words(result.statistics);
}

}  // namespace

Exit exit_for(Verdict verdict) {
  if (verdict == Verdict::Holds) return Exit::Done;
  return verdict == Verdict::Counterexample ? Exit::Refuted : Exit::Inconclusive;
}

std::string property_list(const std::vector<std::string>& properties) {
  return fmt::format("{}", fmt::join(properties, ", "));
}

Result<Exit> report_run(const SearchOutcome& outcome, const ReportOptions& options) {
  const RunResult& result = outcome.result;
  // Files first: a closed pipe on standard output would end the process.
  const Result<void> written =
      options.junit ? write_file(*options.junit, junit_report(result)) : Result<void>();
  if (options.json || result.shard) {
    print_json(to_json(result));
  } else {
    for (const Counterexample& counterexample : result.counterexamples)
      std::cout << tell(counterexample) << '\n';
    print_summary(result, options.verbose);
  }
  if (outcome.save_error) return tl::unexpected(*outcome.save_error);
  return written.map([&] { return exit_for(result.verdict()); });
}

}  // namespace lc::cli
