#include "campaign/stored/run_result.hpp"

#include <fmt/core.h>

namespace lc {

std::string RunResult::doubt() const {
  const Tally<Counter>& counters = statistics.counters;
  if (!counterexamples.empty()) return "";
  if (ending == Ending::Interrupted) return "the run was interrupted";
  if (ending == Ending::OutOfTime) return "time ran out before all cases were checked";
  if (replayed_unchecked > 0)
    return fmt::format("{} of the saved files could not be checked", replayed_unchecked);
  if (counters[Counter::Undecided] > 0)
    return fmt::format("a bound was hit in {} cases", counters[Counter::Undecided]);
  if (counters[Counter::CasesWithSite] == 0) return "no case had a site, so nothing was lightened";
  return "";
}

Verdict RunResult::verdict() const {
  if (!counterexamples.empty()) return Verdict::Counterexample;
  return doubt().empty() ? Verdict::Holds : Verdict::Inconclusive;
}

}  // namespace lc
