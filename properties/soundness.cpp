#include "properties/built_in.hpp"

namespace lc {

// Theorem 1: lightening keeps the language.
Property built_in::soundness() {
  const auto judge = [](const Application& application, Judges& judges) {
    return judge_same_language(application, Semantics::Paper, judges);
  };
  return {.name = "soundness",
          .needs = {.steps = true},
          .judge = judge,
          .follows_from = follows_from_any_edit};
}

}  // namespace lc
