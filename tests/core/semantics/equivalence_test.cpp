#include "core/semantics/language.hpp"
#include "generators/random.hpp"
#include "generators/reductions.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

Comparison compared(const std::string& left, const std::string& right, Bounds bounds = {}) {
  return Comparer().compare(lgt(left), lgt(right), Semantics::Strict, bounds);
}

TEST(Equivalence, IgnoresBranchOrderAndUnfolding) {
  EXPECT_EQ(compared("rec t. a->b:{p. t, q. end}", "a->b:{q. end, p. rec s. a->b:{p. s, q. end}}")
                .verdict,
            Comparison::Answer::Equivalent);
}

TEST(Equivalence, GivesAShortestTraceAndItsSide) {
  const Comparison result = compared("a->b:{p. a->b:p. a->b:x. end, q. a->b:r. end}",
                                     "a->b:{p. a->b:p. end, q. a->b:{r. end, s(int). end}}");
  EXPECT_THAT(result.trace, ElementsAre("a->b:q()", "a->b:s(int)"));
  EXPECT_EQ(result.only_in, Side::Right);
}

TEST(Equivalence, IsInconclusiveAtABound) {
  const std::string text = "a->b:p. a->b:q. end";
  EXPECT_EQ(compared(text, text, {.depth = 2}).verdict, Comparison::Answer::Inconclusive);
  EXPECT_EQ(compared(text, text, {.depth = 3}).verdict, Comparison::Answer::Equivalent);
  EXPECT_EQ(compared(text, text, {.states = 2}).verdict, Comparison::Answer::Inconclusive);
  EXPECT_EQ(compared(text, "a->b:p. end", {.depth = 2}).verdict, Comparison::Answer::Different);
}

TEST(Equivalence, IsLinearOnLoopsOfCoprimeLengths) {
  const Comparison result = compared("rec t." + repeated("a->b:p.", 1009) + "t",
                                     "rec t." + repeated("a->b:p.", 1013) + "t");
  EXPECT_EQ(result.verdict, Comparison::Answer::Equivalent);
  EXPECT_LT(result.states, 1009 + 1013);
}

TEST(Equivalence, AgreesWithEnumerationOnEqualAndUnequalPairs) {
  Random random(1);
  std::array<int, 2> confirmed{};
  for_each_case({.size = 12}, 1500, [&](const Analysed& input) {
    const std::vector<Reduction> reductions = reductions_of(input);
    const Reduction& reduction = reductions[random.below(reductions.size())];
    const std::optional<Protocol> nearby =
        reduction.count == 0 ? std::nullopt : reduction.apply(random.below(reduction.count));
    // Through text, so that the two sides have different vocabularies.
    const Result<Analysed> other = read_lgt(to_lgt(nearby.value_or(lightened(input).protocol())));
    if (!other) return;
    const auto semantics = id_at<Semantics>(random.below(kSemanticsNames.size()));
    const Comparison verdict = Comparer().compare(input, *other, semantics);
    const SecondOpinion opinion = confirm_by_enumeration(input, *other, semantics, verdict, 6);
    EXPECT_NE(opinion, SecondOpinion::Disagrees) << one_line(other->protocol());
    if (opinion == SecondOpinion::Agrees) ++confirmed.at(ordinal(verdict.verdict));
  });
  EXPECT_THAT(confirmed, testing::Each(testing::Gt(300)));
}

TEST(Equivalence, TheSecondJudgeRejectsAWrongVerdict) {
  const Analysed left = lgt("a->b:p(int). a->b:q(int). end");
  const Analysed right = lgt("end");
  const auto opinion = [&](const Comparison& claim) {
    return confirm_by_enumeration(left, right, Semantics::Strict, claim, 6);
  };
  EXPECT_EQ(opinion({}), SecondOpinion::Disagrees);
  EXPECT_EQ(opinion({Comparison::Answer::Different, {"tick"}, Side::Left}),
            SecondOpinion::Disagrees);
  EXPECT_EQ(opinion({Comparison::Answer::Different, {"a->b:p(int)", "a->b:q(int)"}, Side::Left}),
            SecondOpinion::Disagrees);
  EXPECT_EQ(opinion({Comparison::Answer::Different, {"tick"}, Side::Right}), SecondOpinion::Agrees);
}

}  // namespace
}  // namespace lc
