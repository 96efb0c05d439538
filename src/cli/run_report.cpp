#include "cli/run_report.hpp"

#include <fmt/format.h>

#include <iostream>

#include "campaign/stored/junit.hpp"
#include "cli/output.hpp"
#include "formats/files.hpp"

namespace lc::cli {
namespace {

void print_line(std::string_view heading, std::string_view text) {
  std::cout << fmt::format("  {:<14}{}\n", heading, text);
}

template <class Enum>
void print_tally(std::string_view heading, const Tally<Enum>& tally,
                 std::span<const std::string_view> names, std::string_view prefix = "") {
  std::vector<std::string> entries;
  std::uint64_t total = 0;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!names[i].starts_with(prefix)) continue;
    entries.push_back(fmt::format("{} {}", names[i].substr(prefix.size()), tally[id_at<Enum>(i)]));
    total += tally[id_at<Enum>(i)];
  }
  if (total > 0) print_line(heading, fmt::format("{}", fmt::join(entries, ", ")));
}

void print_summary(const RunResult& result) {
  const Tally<Counter>& counters = result.statistics.counters;
  const std::uint64_t cases = counters[Counter::Cases];
  const auto per_case = [&](Counter counter) {
    return static_cast<double>(counters[counter]) /
           static_cast<double>(std::max<std::uint64_t>(cases, 1));
  };
  std::cout << fmt::format("{}: {}{} cases in {:.1f} s\n", kVerdictNames[ordinal(result.verdict())],
                           result.doubt().empty() ? "" : result.doubt() + "; ", cases,
                           result.seconds);
  if (result.keeps_going && result.ending != RunResult::Ending::Finished)
    print_line("cut short", "the counts are of these cases only");
  print_line("run", result.command + ' ' + result.options);
  print_line("properties", property_list(result.properties));
  if (result.replayed > 0)
    print_line("replayed", fmt::format("{} saved files first", result.replayed));
  std::uint64_t unlisted = cases;
  for (std::size_t size = 0; size < result.count_by_size.size(); ++size) {
    const std::uint64_t checked = std::min(unlisted, result.count_by_size[size]);
    unlisted -= checked;
    // An interrupted run has gaps, so its cases cannot be assigned to sizes.
    const bool is_exact = result.ending == RunResult::Ending::Finished;
    print_line(fmt::format("size {}", size),
               fmt::format("{} protocols{}", result.count_by_size[size],
                           is_exact && checked < result.count_by_size[size]
                               ? fmt::format(", {} reached", checked)
                               : ""));
  }
  print_line("tested", fmt::format("{:.1f}% of cases had a site; mean size {:.1f}; {} steps",
                                   100 * per_case(Counter::CasesWithSite),
                                   per_case(Counter::Interactions), counters[Counter::Steps]));
  if (counters[Counter::Skipped] > 0)
    print_line("skipped",
               fmt::format("{} cases that are not projectable", counters[Counter::Skipped]));
  if (counters[Counter::Sampled] > 0) {
    print_line("sampled", fmt::format("in {} cases, sites, roles or orders were a seeded sample",
                                      counters[Counter::Sampled]));
  }
  print_tally("Definition 2", result.statistics.clauses, kClauseNames, "def2-");
  print_tally("Definition 3", result.statistics.clauses, kClauseNames, "def3-");
  print_tally("LTS rules", result.statistics.rules, kRuleNames);
  if (counters[Counter::SecondOpinions] > 0) {
    print_line("second judge", fmt::format("{} verdicts confirmed by listing both languages",
                                           counters[Counter::SecondOpinions]));
  }
}

}  // namespace

Exit exit_for(Verdict verdict) {
  if (verdict == Verdict::Holds) return Exit::Done;
  return verdict == Verdict::Counterexample ? Exit::Refuted : Exit::Inconclusive;
}

std::string property_list(const std::vector<Property>& properties) {
  std::string list;
  for (const Property property : properties)
    list.append(list.empty() ? "" : ", ").append(name_of(property));
  return list;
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
    print_summary(result);
  }
  if (outcome.save_error) return tl::unexpected(*outcome.save_error);
  return written.map([&] { return exit_for(result.verdict()); });
}

}  // namespace lc::cli
