#include <optional>
#include <variant>

#include "properties/built_in.hpp"

namespace lc {
namespace {

PropertyResult judge_order(const Application& application, Judges& judges) {
  if (PropertyResult same = judge_same_language(application, Semantics::Unfold, judges);
      !std::holds_alternative<Holds>(same))
    return same;
  const OrderJudge::Finding finding =
      judges.order.judge(application.input, application.output, judges.max_states);
  if (std::holds_alternative<OrderJudge::BoundHit>(finding)) return Undecided();
  if (const auto* const lost = std::get_if<LostOrder>(&finding))
    return Witness{describe(*lost), *lost, "events"};
  if (const auto* const starters = std::get_if<OtherStarter>(&finding))
    return Witness{describe(*starters), *starters, "starter"};
  return Holds();
}

}  // namespace

// With sites hidden, the running roles can do nothing new. The paper does not claim this.
Property built_in::order() { return {"order", {.projectable_input = true}, judge_order}; }

}  // namespace lc
