#include "core/syntax/action.hpp"
#include "core/syntax/sameness.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

std::vector<Action> site_actions(const std::string& text) {
  const Analysed input = lgt(text);
  std::vector<Action> actions;
  for (const NodeId site : input.sites())
    actions.push_back(spell_action(input.protocol(), site, site + 1));
  return actions;
}

TEST(Sites, AreNumberedByDeclarationInFileOrderAndThenInPreorder) {
  EXPECT_THAT(
      site_actions(
          "m = a->b:{p. a->b:w. call y, q. a->b:x. end} z = a->b:z. end y = a->b:y. call z"),
      ElementsAre("a->b:w()", "a->b:x()", "a->b:z()", "a->b:y()"));
}

TEST(Sites, ExcludeChoicesPayloadsAndWhatIsUnreachable) {
  EXPECT_THAT(site_actions("m = a->b:{p. end, q. a->b:r(int). end} dead = a->b:s. end"), IsEmpty());
}

TEST(Sites, ExcludeEverythingUnderRecursion) {
  EXPECT_THAT(site_actions("a->b:p. rec t. a->b:q. end"), ElementsAre("a->b:p()"));
  EXPECT_THAT(site_actions("m = a->b:p. call m"), IsEmpty());
  EXPECT_THAT(
      site_actions("m = a->b:{p. call x, q. rec t. call x} x = a->b:r. call y y = a->b:s. end"),
      IsEmpty());
}

TEST(Sites, AreNotHiddenByAnUnreachableCaller) {
  EXPECT_THAT(site_actions("m = a->b:p. end dead = rec t. call m"), ElementsAre("a->b:p()"));
}

TEST(Sameness, IgnoresOnlyFreshNamesAndTheOrderOfBranchesAndDeclarations) {
  const Analysed one = lgt("m = a->b:{p. call x, q. call y} x = a->b:r. end y = end");
  const auto is_same = [&](const std::string& other) {
    return same_up_to_fresh_names(one, lgt(other, one), 1);
  };
  EXPECT_TRUE(is_same("m = a->b:{p. call v, q. call u} u = end v = a->b:r. end"));
  EXPECT_TRUE(is_same("m = a->b:{q. call u, p. call v} u = end v = a->b:r. end"));
  EXPECT_FALSE(is_same("m = a->b:{p. call u, q. call v} u = end v = a->b:r. end"));
  EXPECT_FALSE(is_same("m = a->b:{p. call x, q. call y} x = a->b:r(int). end y = end"));
  EXPECT_FALSE(is_same("n = a->b:{p. call x, q. call y} x = a->b:r. end y = end"));
}

}  // namespace
}  // namespace lc
