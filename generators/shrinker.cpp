#include "generators/shrinker.hpp"

#include <rapidcheck/seq/Transform.h>
#include <rapidcheck/shrinkable/Operations.h>

#include "generators/shrinkable.hpp"

namespace lc {

// RapidCheck's own runner would shrink toward any failure, and cannot run on several threads.
Protocol shrink(Protocol failing, const ShrinkGoal& goal) {
  return rc::shrinkable::findLocalMin(
             shrinkable_protocol(std::move(failing), goal.keep_projectable, goal.should_stop),
             [&](Protocol candidate) { return goal.still_fails(analysed(std::move(candidate))); })
      .first;
}

}  // namespace lc
