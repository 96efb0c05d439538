#include "roles/order/order.hpp"
#include "core/semantics/language.hpp"
#include "roles/lightening/safe.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/running_roles.hpp"

namespace lc {
namespace {

bool is_kept(const OrderJudge::Finding& finding) {
  return std::holds_alternative<OrderJudge::Kept>(finding);
}

bool roles_can_do_something_new(const Analysed& input, const Analysed& output, const Trace& trace) {
  return !std::ranges::includes(possible_overtakings(input, trace),
                                possible_overtakings(output, trace));
}

TEST(Order, MatchesTheReferenceCases) {
  for (const nlohmann::json& each : reference_cases("running.jsonl")) {
    const Analysed input = lgt(each["input"]);
    EXPECT_EQ(is_kept(OrderJudge().judge(input, lightened(input))), each["paper_keeps_order"])
        << each["input"];
  }
}

TEST(Order, SaysWhoDoesNotWaitForWhom) {
  const Analysed input = lgt("buyer->bank:pay(int). bank->shop:paid. shop->courier:ship(str). end");
  const auto lost = std::get<LostOrder>(OrderJudge().judge(input, lightened(input)));
  EXPECT_THAT(lost.trace, ElementsAre("buyer->bank:pay(int)"));
  EXPECT_EQ(describe(lost), "shop sends ship(str) without waiting for bank to receive pay(int)");
}

TEST(Order, LooksRoundALoop) {
  const Analysed by_call = lgt("main = a->b:p(int). call l l = b->a:q(int). c->d:r(int). call l");
  const Analysed by_rec =
      lgt("main = a->b:p(int). call l l = rec t. b->a:q(int). c->d:r(int). t", by_call);
  EXPECT_EQ(std::get<LostOrder>(OrderJudge().judge(by_call, by_rec)).later.role, "c");
  EXPECT_TRUE(is_kept(OrderJudge().judge(by_rec, by_call)));
  EXPECT_TRUE(std::holds_alternative<OrderJudge::BoundHit>(OrderJudge().judge(by_rec, by_call, 1)));
}

// A failure must show on its own trace, and a pass on no trace of up to five actions.
void expect_slow_judge_agrees(const Analysed& input, const Analysed& output,
                              std::array<std::size_t, 2>& verdicts) {
  const OrderJudge::Finding finding = OrderJudge().judge(input, output);
  if (const auto* const lost = std::get_if<LostOrder>(&finding)) {
    Trace trace = lost->trace;
    trace.push_back(lost->later.action);
    EXPECT_TRUE(roles_can_do_something_new(input, output, trace));
    ++verdicts[0];
  } else if (is_kept(finding) && input.protocol() != output.protocol()) {
    std::size_t traces = 0;
    Language(input, Semantics::Unfold).enumerate(5, [&](const Trace& trace) {
      EXPECT_FALSE(roles_can_do_something_new(input, output, trace)) << spell_trace(trace);
      return ++traces < 30;
    });
    ++verdicts[1];
  }
}

TEST(Order, AgreesWithRunningTheRoles) {
  std::array<std::size_t, 2> verdicts{};
  for_each_case({.size = 9, .roles = 4, .projectable = true}, 500, [&](const Analysed& heavy) {
    Analysed safe;
    SafeLightening().lighten(heavy, safe);
    expect_slow_judge_agrees(heavy, lightened(heavy), verdicts);
    // Backwards, so that the side with the openings is the input.
    expect_slow_judge_agrees(safe, heavy, verdicts);
  });
  EXPECT_THAT(verdicts, testing::Each(testing::Gt(30)));
}

}  // namespace

}  // namespace lc
