#include "campaign/engine/run_result.hpp"

#include <fmt/core.h>

namespace lc {

std::string RunResult::doubt() const {
  if (!counterexamples.empty()) return "";
  if (!flake.empty()) return flake;
  if (ending == Ending::Interrupted) return "the run was interrupted";
  if (ending == Ending::OutOfTime) return "time ran out before all cases were checked";
  if (replayed_unchecked > 0)
    return fmt::format("{} of the saved files could not be checked", replayed_unchecked);
  return statistics.doubt_about_search();
}

Verdict RunResult::verdict() const {
  if (!counterexamples.empty()) return Verdict::Counterexample;
  return doubt().empty() ? Verdict::Holds : Verdict::Inconclusive;
}

}  // namespace lc
