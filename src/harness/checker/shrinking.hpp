#pragma once

#include <functional>

#include "harness/checker/counterexample.hpp"

namespace lc {

struct ShrinkRules {
  bool keep_projectable = false;
  /// Otherwise the kind of witness may change, though never the property or the way that a
  /// command broke down.
  bool keep_kind = false;
};

Counterexample shrink_counterexample(const Analysed& input, const Failure& failure,
                                     Checker& checker, std::uint64_t seed, ShrinkRules rules,
                                     const std::function<bool()>& should_stop);

}  // namespace lc
