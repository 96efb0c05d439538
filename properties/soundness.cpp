#include "properties/built_in.hpp"

namespace lc {

// Theorem 1: lightening keeps the language.
Property built_in::soundness() {
  return {"soundness", {.steps = true}, [](const Application& application, Judges& judges) {
            return judge_same_language(application, Semantics::Paper, judges);
          }};
}

}  // namespace lc
