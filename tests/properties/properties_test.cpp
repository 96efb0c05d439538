#include "api/arbitrary.hpp"
#include "harness/checker/counterexample_text.hpp"
#include "harness/experiment/mutation_score.hpp"
#include "harness/runs/generated_cases.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

void assert_holds(const TestPlan& plan) {
  const Analysed input = analysed(
      *arbitrary_protocol({.projectable = plan.wants_projectable_inputs(), .hunts = true}));
  Checker checker = plan.make_checker();
  const CaseResult checked = checker.check({input, 1, true});
  for (const Failure& failure : checked.failures)
    RC_FAIL(describe(unshrunk_counterexample(input, failure)));
  RC_ASSERT((Statistics() += checked.counts).why_a_case_is_unchecked(Audience::Command) == "");
}

RC_GTEST_PROP(Paper, IsSound, ()) { assert_holds({.chosen = {built_in::soundness()}}); }
RC_GTEST_PROP(Paper, IsSoundInsideLoops, ()) {
  assert_holds({.chosen = {built_in::soundness_unfolded()}});
}
RC_GTEST_PROP(Paper, SatisfiesLemma1, ()) { assert_holds({.chosen = {built_in::lemma()}}); }
RC_GTEST_PROP(Paper, IsWellFormed, ()) { assert_holds({.chosen = {built_in::well_formed()}}); }
RC_GTEST_PROP(Paper, IsComplete, ()) { assert_holds({.chosen = {built_in::complete()}}); }
RC_GTEST_PROP(Safe, HasEveryPropertyExpectedOfIt, ()) {
  assert_holds({.algorithm = Algorithm::Safe});
}

RC_GTEST_PROP(Paper, IsAsDefined, ()) { assert_holds({.chosen = {built_in::as_defined()}}); }
RC_GTEST_PROP(Faithful, HasEveryPropertyExpectedOfIt, ()) {
  assert_holds({.algorithm = Algorithm::Faithful});
}

TEST(SecondOpinion, IsAskedOfAStepAsOfTheFullLightening) {
  const auto second_opinions = [](const Analysed& input, std::optional<std::uint64_t> steps) {
    Checker checker = TestPlan{.chosen = {built_in::soundness()}, .steps = steps}.make_checker();
    return checker.check({input, 1, true}).counts.counters[Counter::SecondOpinions];
  };
  EXPECT_EQ(second_opinions(example("gift.lgt"), 0), 1);
  EXPECT_EQ(second_opinions(example("gift.lgt"), {}), 2);
  // Large enough for the shortcut, and then for its steps to be shared out.
  EXPECT_EQ(second_opinions(lgt(repeated("a->b:p(int). a->b:q. ", 200) + "end"), {}), 2);
  EXPECT_EQ(second_opinions(lgt(repeated("a->b:q. ", 2100) + "end"), kUnbounded), 2);
}

bool fails(const Property& property, const std::string& text) {
  return !TestPlan{.chosen = {property}}.make_checker().check({lgt(text), 1}).failures.empty();
}

TEST(Findings, TheKnownCounterexamplesFail) {
  EXPECT_TRUE(
      fails(built_in::projectable(), "a->b:p(int). a->c:{q. a->b:r. end, s. a->b:u(int). end}"));
  EXPECT_TRUE(fails(built_in::projectable(), "a->b:{p. a->c:q. end, r. a->c:s. c->a:u(int). end}"));
  EXPECT_TRUE(fails(built_in::projectable(),
                    "a->b:{p. a->c:x(int). a->d:y(int). end, q. a->c:no. a->d:z(int). end}"));
  EXPECT_TRUE(fails(built_in::confluent(), "a->b:p. a->c:{q. a->b:r. end, s. a->b:u(int). end}"));
  EXPECT_FALSE(fails(built_in::projectable(), to_lgt(example("gift.lgt").protocol())));
  EXPECT_FALSE(fails(built_in::confluent(), to_lgt(example("gift.lgt").protocol())));
}

TEST(Findings, FuzzFindsAStrandedRoleOnEverySeed) {
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    const SearchResult result =
        fuzz({{}, seed, 2000}, {{.chosen = {built_in::projectable()}}}).value();
    ASSERT_EQ(result.counterexamples.size(), 1) << "seed " << seed;
    EXPECT_LE(result.counterexamples[0].size, 5) << result.counterexamples[0].input;
    EXPECT_TRUE(projectable(lgt(result.counterexamples[0].input)));
  }
}

TEST(Findings, FuzzFindsThatSafeLosesOrderOnEverySeed) {
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    const SearchResult result =
        fuzz({{}, seed, 100}, {{.algorithm = Algorithm::Safe, .chosen = {built_in::order()}}})
            .value();
    ASSERT_EQ(result.counterexamples.size(), 1) << "seed " << seed;
    EXPECT_LE(result.counterexamples[0].size, 4) << result.counterexamples[0].input;
  }
}

TEST(Faithful, IsFuzzedMostlyOnCasesWithADismissal) {
  const SearchResult result = fuzz({{}, 1, 5000}, {{.algorithm = Algorithm::Faithful}}).value();
  EXPECT_EQ(result.verdict(), Verdict::Holds);
  EXPECT_GT(result.statistics.counters[Counter::CasesWithDismissal], 2500);
}

TEST(Mutants, AreAllCaughtOnEverySeedAndShrinkSmall) {
  const std::vector<MutationScore> scores =
      score_mutants(all_mutants(), {.seeds = 20, .cases = 1000, .jobs = 2});
  // These keep the traces.
  const std::map<std::string_view, std::string> caught_only_by = {
      {"no-down-arrow", "as-defined"},        {"down-arrow-for-sender", "as-defined"},
      {"needless-cuts", "as-defined"},        {"inline-declaration", "order"},
      {"erase-last-word", "only-dismissals"}, {"split-at-a-loss", "only-dismissals"}};
  EXPECT_EQ(scores.size(), all_mutants().size());
  for (const MutationScore& score : scores) {
    ASSERT_EQ(score.cases_to_failure.size(), 20) << score.mutant->name;
    EXPECT_LE(score.shrunk_sizes.back(), 6) << score.mutant->name;
    if (const auto only = caught_only_by.find(score.mutant->name); only != caught_only_by.end()) {
      EXPECT_THAT(score.caught_by, ElementsAre(only->second)) << score.mutant->name;
    }
  }
}

TEST(Mutants, InsideLoopsEscapeThePapersSemantics) {
  const TestPlan plan{.mutant = find_mutant("cut-breaks-loop"),
                      .chosen = {built_in::soundness(), built_in::lemma()}};
  EXPECT_EQ(fuzz({{}, 1, 5000}, {plan}).value().verdict(), Verdict::Holds);
}

}  // namespace
}  // namespace lc
