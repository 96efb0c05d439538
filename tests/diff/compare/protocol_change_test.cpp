#include "diff/compare/protocol_change.hpp"

#include "diff/compare/sessions.hpp"
#include "diff/gate/acceptance.hpp"
#include "formats/loading/load.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

LoadedGraph version_of(const std::string& text) {
  return ProtocolFile::open({"p", text}, "-", {.keeps_places = true})
      .value()
      .graph(0, Sites::Ignored)
      .value();
}

ProtocolChange change_between(const std::string& before, const std::string& after) {
  return compare_protocols(version_of(before), version_of(after), std::nullopt);
}

std::vector<std::pair<std::string, std::string>> sessions_between(const std::string& before,
                                                                  const std::string& after) {
  const OldAndNew<LoadedGraph> loaded{version_of(before), version_of(after)};
  Correspondence sessions(loaded.before.graph, loaded.after.graph);
  compare_traces(NormalForm::of(loaded.before, loaded.after), kUnbounded,
                 [&](const CommonStep& step) { sessions.note(step.branches); });
  std::vector<std::pair<std::string, std::string>> names;
  for (const auto [old_one, new_one] : sessions.pairs())
    names.emplace_back(loaded.before.graph.terms().name_of(old_one),
                       loaded.after.graph.terms().name_of(new_one));
  return names;
}

TEST(Correspondence, OneTracePairsTheLastCallsOfTwoChains) {
  EXPECT_THAT(sessions_between("m = a->b:x. call p  p = call q  q = b->c:y. end",
                               "m = a->b:x. call p  p = b->c:y. end"),
              ElementsAre(testing::Pair("q", "p")));
}

TEST(Correspondence, NamesPairWhatNoCommonTraceOpens) {
  EXPECT_THAT(sessions_between("m = a->b:x. call p  p = b->c:y. end",
                               "m = a->b:z. call p  p = b->c:y. end"),
              ElementsAre(testing::Pair("p", "p")));
}

TEST(RoleChange, ARoleBreaksInASessionThatItHadNoPartIn) {
  const std::string start = "m = a->b:{x. call p, y. call q, z. end}  p = b->c:w(int). end  q = ";
  const RoleChange role =
      change_between(start + "b->a:w(int). end", start + "b->c:w(int). end").behaviour.roles.back();
  EXPECT_EQ(role.role, "c");
  EXPECT_EQ(role.reason.value().kind, "new-session");
}

TEST(UpgradePlan, TheReceiverOfANewBranchGoesFirstAndTheSenderOfALostOne) {
  EXPECT_THAT(change_between("a->b:x. end", "a->b:{x. end, y. end}").upgrade_first.value(),
              ElementsAre("b"));
  EXPECT_THAT(change_between("a->b:{x. end, y. end}", "a->b:x. end").upgrade_first.value(),
              ElementsAre("a"));
  EXPECT_FALSE(change_between("a->b:x. end", "a->b:y. end").upgrade_first.has_value());
}

TEST(DetailChange, ARefinementThatMovesToAnotherPayloadDiffers) {
  const auto protocol = [](const std::string& payload) {
    return "global protocol P(role A, role B) { m(" + payload + ") from A to B; }";
  };
  EXPECT_TRUE(
      change_between(protocol("x: int{x>0}, y: int"), protocol("x: int, y: int{x>0}")).breaks);
  EXPECT_FALSE(
      change_between(protocol("x: int{x>0}, y: int"), protocol("x: int{ x > 0 /* why */ }, z: int"))
          .is_a_change());
}

TEST(DetailChange, TheTwoTextsThatAreShownDiffer) {
  const auto shown = [](const std::string& before, const std::string& after) {
    const auto protocol = [](const std::string& refinement) {
      return "global protocol P(role A, role B) { m(x: str{" + refinement + "}) from A to B; }";
    };
    return change_between(protocol(before), protocol(after))
        .behaviour.details.changes()
        .at(0)
        .texts;
  };
  EXPECT_EQ(shown("x = \"a b\"", "x = \r\n\t \"a  b\"").after, "{x = \"a  b\"}");
  const std::string padding(1000, 'x');
  const auto [before, after] = shown(padding + " < " + padding, padding + " > " + padding);
  EXPECT_THAT(before, testing::MatchesRegex("[.]{3}x{199} < x{198}[.]{3}"));
  EXPECT_THAT(after, HasSubstr("x > x"));
}

TEST(Acceptances, ALineIsTakenHoweverItIsSpacedAndTheRestAreNamed) {
  const std::string line = accept_line("a b.scr", "P", {{1}, {2}});
  Acceptances agreed =
      Acceptances::read({"f", "\t" + line + "  # why\r\n" + accept_line("c.scr", "", {{1}, {0}})})
          .value();
  EXPECT_FALSE(agreed.take(accept_line("a b.scr", "P", {{2}, {1}})));
  EXPECT_TRUE(agreed.take(line));
  EXPECT_THAT(agreed.unused(), ElementsAre(Place{"f", 2, 1}));
}

}  // namespace
}  // namespace lc
