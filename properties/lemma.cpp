#include "properties/built_in.hpp"

namespace lc {

// Lemma 1: ⇓ keeps the language.
Property built_in::lemma() {
  return {"lemma",
          {.full_lightening = false, .role_removals = true, .subject_with_steps = true},
          [](const Application& application, Judges& judges) {
            return judge_same_language(application, Semantics::Paper, judges);
          }};
}

}  // namespace lc
