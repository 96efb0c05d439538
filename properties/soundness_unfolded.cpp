#include "properties/built_in.hpp"

namespace lc {

// Theorem 1 again, looking inside loops, where the paper's semantics only ticks.
Property built_in::soundness_unfolded() {
  return {
      "soundness-unfolded", {.steps = true}, [](const Application& application, Judges& judges) {
        return judge_same_language(application, Semantics::Unfold, judges);
      }};
}

}  // namespace lc
