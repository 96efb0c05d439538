#include "properties/built_in.hpp"

namespace lc {

// Theorem 1 again, looking inside loops, where the paper's semantics only ticks.
Property built_in::soundness_unfolded() {
  const auto judge = [](const Application& application, Judges& judges) {
    return judge_same_language(application, Semantics::Unfold, judges);
  };
  return {.name = "soundness-unfolded",
          .needs = {.steps = true},
          .judge = judge,
          .follows_from = follows_from_any_edit};
}

}  // namespace lc
