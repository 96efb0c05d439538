#pragma once

#include "core/syntax/analysed.hpp"

namespace lc {

/// Expectations for a run that picks each branch uniformly, and stops at a `rec` or at a call to a
/// looping declaration. They are computed, not sampled. The definitions are ours.
struct ExpectedCost {
  double messages = 0;
  /// The entry's, and one for each call.
  double sessions = 0;
  /// For each session, every role that has a part anywhere in it, but for the one that opens it.
  double invitations = 0;
  /// For each message, the other roles that may still have a part in the session.
  double waiting = 0;
};

ExpectedCost expected_cost(const Analysed& input);

/// Messages saved, less invitations added. What is only rounding comes out as 0.
double net_saving(const ExpectedCost& before, const ExpectedCost& after);

/// Whether a protocol with the same names has other messages or calls under recursion, which the
/// costs leave out.
bool changes_a_loop(const Analysed& before, const Analysed& after);

}  // namespace lc
