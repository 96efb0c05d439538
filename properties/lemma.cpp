#include "properties/built_in.hpp"

namespace lc {

// Lemma 1: ⇓ keeps the language.
Property built_in::lemma() {
  const auto judge = [](const Application& application, Judges& judges) {
    return judge_same_language(application, Semantics::Paper, judges);
  };
  return {.name = "lemma",
          .needs = {.full_lightening = false, .role_removals = true, .subject_with_steps = true},
          .judge = judge,
          .follows_from = follows_from_any_edit};
}

}  // namespace lc
