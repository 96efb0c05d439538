#include "properties/checks.hpp"

namespace lc {

// Theorem 1 again, looking inside loops, where the paper's semantics only ticks.
std::optional<Witness> check_soundness_unfolded(const Application& application, Judges& judges) {
  return check_same_language(application, Semantics::Unfold, judges);
}

}  // namespace lc
