#include "properties/checks.hpp"

namespace lc {

// Lemma 1: ⇓ keeps the language.
std::optional<Witness> check_lemma(const Application& application, Judges& judges) {
  return check_same_language(application, Semantics::Paper, judges);
}

}  // namespace lc
