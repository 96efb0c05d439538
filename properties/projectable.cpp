#include "properties/checks.hpp"

namespace lc {

// A projectable input gives a projectable output. The paper does not claim this.
std::optional<Witness> check_projectable(const Application& application, Judges& judges) {
  if (judges.input_projectability != Projectability::Projectable) return std::nullopt;
  const Projectability verdict = judges.projection.decide(application.output);
  if (verdict == Projectability::Inconclusive) judges.undecided = true;
  if (verdict != Projectability::Unprojectable) return std::nullopt;
  return Witness{.reason = "the input is projectable, and the output is not",
                 .stranding = judges.projection.last_failure(application.output)};
}

}  // namespace lc
