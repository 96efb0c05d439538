#include <lightcheck/lightcheck.hpp>

#include "api/conversion.hpp"
#include "tests/support/helpers.hpp"

namespace lightcheck {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Protocol from_text(const std::string& text) { return std::get<Protocol>(parse(text)); }
Protocol from_file(const std::string& name) {
  return std::get<Protocol>(load(lc::source_path(name)));
}
std::string refusal_of(const std::string& name) {
  return std::get<ParseError>(load(lc::source_path(name))).message;
}

TEST(Load, ReadsEveryFormatOrSaysWhyNot) {
  EXPECT_TRUE(compare(from_file("examples/gift.scr"), from_file("tests/data/gift_lightened.nuscr"))
                  .equivalent);
  EXPECT_EQ(size(from_file("examples/gift.lgt")), 9);
  EXPECT_THAT(refusal_of("no/such.lgt"), HasSubstr("no/such.lgt"));
  EXPECT_THAT(refusal_of("tests/data/faults/Optional.scr"), HasSubstr("thanks to its connects"));
  EXPECT_THAT(std::get<ParseError>(load(lc::source_path("examples/gift.scr"), {.protocol = "Nope"}))
                  .message,
              HasSubstr("Nope"));
}

TEST(Compare, GivesAShortestTraceUnderEachSemantics) {
  const Protocol loop = from_text("a->b:go. rec t. a->b:p(int). t");
  const Protocol other = from_text("rec t. a->b:p(int). a->b:q(int). t");
  EXPECT_TRUE(compare(loop, other, Semantics::Paper).equivalent);
  EXPECT_THAT(compare(loop, other).trace, ElementsAre("a->b:p(int)", "a->b:p(int)"));
  const Comparison strictly =
      compare(from_text("a->b:p. end"), from_text("a->b:{p. end, q. end}"), Semantics::Strict);
  EXPECT_THAT(strictly.trace, ElementsAre("a->b:q()"));
  EXPECT_EQ(strictly.only_in, Comparison::Side::Right);
}

TEST(Traces, AreListedAndCountedAndNeedADepthInALoop) {
  const Protocol once = from_text("a->b:p. a->b:q(int). end");
  EXPECT_THAT(traces(once).traces,
              ElementsAre(Trace{}, Trace{"a->b:q(int)"}, Trace{"a->b:q(int)", "tick"}));
  EXPECT_EQ(count_traces(once, Semantics::Strict).count, "4");
  const Protocol loop = from_text("rec t. a->b:{p. t, q. t}");
  EXPECT_EQ(count_traces(loop, Semantics::Unfold, 64).count, "36893488147419103231");
  EXPECT_FALSE(traces(loop, Semantics::Unfold, 2).complete);
  EXPECT_THROW(traces(loop), std::invalid_argument);
}

TEST(PublicDefinitions, GiveThePapersExample) {
  const Protocol gift = from_file("examples/gift.lgt");
  ASSERT_EQ(sites(gift).size(), 3);
  EXPECT_EQ(sites(gift)[1].action, "req->issuer:no5()");
  EXPECT_EQ(to_string(step(step(gift, 1), 1)), to_string(lighten(gift)));
  EXPECT_EQ(to_string(remove_role(from_text("a->b:{p. a->c:x(int). end, q. a->c:no. end}"), "c")),
            to_string(from_text("a->b:{p. call l1, q. end} l1 = a->c:x(int). end")));
  EXPECT_THROW(step(gift, 0), std::invalid_argument);
  EXPECT_THROW(step(gift, 4), std::invalid_argument);
  EXPECT_THROW(remove_role(gift, "nobody"), std::invalid_argument);
}

TEST(PublicRoles, AreJudgedWithAWitness) {
  const Protocol gift = from_file("examples/gift.lgt");
  EXPECT_TRUE(project(gift).projectable());
  EXPECT_EQ(project(step(gift, 2)).stranding.value_or(Stranding()).role, "store");
  EXPECT_TRUE(check_order(gift, lighten(gift)).holds());
  const Protocol request = from_text("a->b:p. b->a:q(int). end");
  EXPECT_EQ(check_order(request, lighten(request)).status, Verdict::Status::Counterexample);
  EXPECT_EQ(cost(gift).messages, 4.75);
  EXPECT_EQ(net_saving(gift, lighten(gift)), 2.5);
  EXPECT_EQ(worst_saving(gift, lighten(gift)), 0);
  EXPECT_EQ(best_saving(gift, from_text(to_string(lighten(gift)))), 4);
  EXPECT_THROW(best_saving(gift, request), std::invalid_argument);
}

TEST(Conversion, IsDoneOnceUntilTheProtocolChanges) {
  Protocol protocol{
      {{"main", Type::call("x")}, {"x", Type::interaction("a", "b", {{"p", "unit", {}}})}}};
  const auto first = lc::analysed_from_public(protocol);
  EXPECT_EQ(lc::analysed_from_public(Protocol(protocol)), first);
  protocol.declarations[1].body = Type::interaction("a", "b", {{"p", "int", {}}});
  EXPECT_EQ(sites(protocol).size(), 0);
  protocol.declarations[1].name = "y";
  EXPECT_THROW(sites(protocol), std::invalid_argument);
}

TEST(Conversion, KeepsNoMemoForEachStageOfAGrowingProtocol) {
  const Type inner = Type::interaction("a", "b", {{"p", "int", {}}});
  const std::weak_ptr<const lc::Analysed> of_inner = lc::analysed_from_public({{{"main", inner}}});
  EXPECT_FALSE(of_inner.expired());
  sites({{{"main", Type::interaction("a", "b", {{"q", "int", inner}})}}});
  EXPECT_TRUE(of_inner.expired());
}

}  // namespace
}  // namespace lightcheck
