#include "harness/checker/shrinking.hpp"

#include "generators/shrinker.hpp"

namespace lc {

Counterexample shrink_counterexample(const Analysed& input, const Failure& failure,
                                     Checker& checker, std::uint64_t seed, ShrinkRules rules,
                                     const std::function<bool()>& should_stop) {
  // Two reasons of a user's property may be two different claims.
  const bool keeps_kind =
      rules.keep_kind || (!failure.breakdown && find_built_in(failure.property) == nullptr);
  Failure latest = failure;
  const auto still_fails = [&](const Analysed& candidate) {
    for (const Failure& found : checker.check({candidate, seed}).failures) {
      if (found.property != latest.property || found.breakdown != latest.breakdown) continue;
      if (found.breakdown && !is_like_failure(found, latest)) continue;
      if (keeps_kind && !is_same_failure(found, latest)) continue;
      latest = found;
      return true;
    }
    return false;
  };
  const Analysed smallest =
      analysed(shrink(input.protocol(), {rules.keep_projectable, still_fails, should_stop}));
  Counterexample result = unshrunk_counterexample(smallest, std::move(latest));
  result.original_size = input.protocol().size();
  result.fully_shrunk = !should_stop();
  return result;
}

}  // namespace lc
