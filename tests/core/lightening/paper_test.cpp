#include "core/lightening/definitions.hpp"
#include "core/syntax/sameness.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

Analysed stepped(const Analysed& input, std::size_t site) {
  Protocol output;
  Definitions().step(input.protocol(), input.sites().at(site - 1), output);
  return analysed(std::move(output));
}

TEST(Step, GivesThePapersResultAtNo4AndAtNo6) {
  const std::string expected =
      "main = req -> map : req1(str). map -> req : { yes1(str). req -> issuer : req2(str). "
      "issuer -> req : { yes2(int). call l1, no2(). end }, no1(). req -> issuer : no5(). end } "
      "l1 = req -> store : req3(int). store -> req : { yes3(str). end, no3(). end }";
  EXPECT_EQ(one_line(stepped(example("gift.lgt"), 1).protocol()), expected);
  EXPECT_EQ(one_line(stepped(example("gift.lgt"), 3).protocol()), expected);
}

TEST(Step, DeclaresFreshNamesFromLeftToRightAvoidingEveryName) {
  const Analysed input =
      lgt("l2 = a->b:{p. a->c:l1(int). end, q. a->b:{r. a->c:s. end, u. a->c:y(int). end}, v. "
          "a->c:z(int). end}");
  EXPECT_THAT(
      one_line(stepped(input, 1).protocol()),
      testing::EndsWith(
          "l3 = a -> c : l1(int). end l4 = a -> c : y(int). end l5 = a -> c : z(int). end"));
}

TEST(FullLightening, GivesThePapersThreeDeclarations) {
  Protocol expected = example("gift_lightened.lgt").protocol();
  expected.rename(DeclId::Entry, DeclName::Main);
  const Analysed input = example("gift.lgt");
  EXPECT_TRUE(same_up_to_fresh_names(lightened(input), lgt(to_lgt(expected), input), 1));
}

TEST(FullLightening, LeavesTheStopLoopAlone) {
  const Analysed loop = example("stop_loop.lgt");
  EXPECT_EQ(lightened(loop).protocol(), loop.protocol());
}

TEST(FullLightening, AndEveryStepMatchTheReference) {
  for (const nlohmann::json& reference : reference_cases("lightening.jsonl")) {
    const Analysed input = lgt(reference["input"]);
    const std::size_t original = input.protocol().declarations().size();
    ASSERT_EQ(input.sites().size(), reference["steps"].size()) << reference["input"];
    for (std::size_t site = 1; site <= input.sites().size(); ++site) {
      EXPECT_TRUE(same_up_to_fresh_names(stepped(input, site),
                                         lgt(reference["steps"][site - 1], input), original))
          << reference["input"];
    }
    EXPECT_TRUE(
        same_up_to_fresh_names(lightened(input), lgt(reference["lightened"], input), original))
        << reference["input"];
  }
}

TEST(FullLightening, EqualsTheRepeatedStepEvenInNamesAndOrder) {
  const auto check = [](const Analysed& input) {
    EXPECT_TRUE(lightened(input).protocol() == lighten_by_repeated_steps(input).protocol());
  };
  for_each_case({.size = 30}, 20'000, check);
  for_each_case({.size = 1000}, 150, check);
  for_each_case({.size = 1000, .roles = 24}, 150, check);
  for_each_case({.size = 300, .projectable = true}, 300, check);
}

TEST(FullLightening, DoesNotRecurseOnAChainOfAMillion) {
  const Analysed chain = lgt(repeated("a->b:p. b->c:q(int). ", 500'000) + "end");
  const Analysed output = lightened(chain);
  EXPECT_EQ(output.protocol().size(), 500'000);
  EXPECT_TRUE(equivalent(chain, output, Semantics::Unfold));
  EXPECT_TRUE(projectable(output));
}

}  // namespace
}  // namespace lc
