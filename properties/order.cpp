#include <optional>
#include <variant>

#include "properties/checks.hpp"

namespace lc {

// With sites hidden, the running roles can do nothing new. The paper does not claim this.
std::optional<Witness> check_order(const Application& application, Judges& judges) {
  if (auto difference = check_same_language(application, Semantics::Unfold, judges))
    return difference;
  if (judges.undecided) return std::nullopt;
  const OrderJudge::Finding finding =
      judges.order.judge(application.input, application.output, judges.max_states);
  judges.undecided = std::holds_alternative<OrderJudge::BoundHit>(finding);
  if (const auto* const lost = std::get_if<LostOrder>(&finding))
    return Witness{describe(*lost), *lost, "events"};
  if (const auto* const starters = std::get_if<OtherStarter>(&finding))
    return Witness{describe(*starters), *starters, "starter"};
  return std::nullopt;
}

}  // namespace lc
