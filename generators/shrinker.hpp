#pragma once

#include <functional>

#include "core/syntax/analysed.hpp"

namespace lc {

struct ShrinkGoal {
  bool keep_projectable = false;
  /// Whether a candidate still fails in the same way.
  std::function<bool(const Analysed&)> still_fails;
  /// Asked before each candidate; true ends shrinking early.
  std::function<bool()> should_stop = [] { return false; };
};

/// Simplifies until no single reduction keeps the failure.
Protocol shrink(Protocol failing, const ShrinkGoal& goal);

}  // namespace lc
