#include "properties/checks.hpp"

namespace lc {

// Theorem 1: lightening keeps the language.
std::optional<Witness> check_soundness(const Application& application, Judges& judges) {
  return check_same_language(application, Semantics::Paper, judges);
}

}  // namespace lc
