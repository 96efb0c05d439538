#include "harness/runs/generated_cases.hpp"
#include "harness/stored/result_json.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

Json fuzz_without_timing(const TestPlan& plan, unsigned jobs) {
  SearchResult result = fuzz({{}, 7, 5000}, {plan, {jobs}}).value();
  result.seconds = 0;
  return to_json(result);
}

TEST(Search, GivesTheSameResultForAnyNumberOfJobs) {
  for (const TestPlan& plan :
       {TestPlan(), TestPlan{.mutant = find_mutant("sites-called-from-rec")}}) {
    EXPECT_EQ(fuzz_without_timing(plan, 1), fuzz_without_timing(plan, 5));
  }
}

TEST(Search, FiresEveryClauseAndRuleThatCanFire) {
  const Statistics statistics = fuzz({{}, 1, 500}, {}).value().statistics;
  for (std::size_t k = 0; k < kClauseNames.size(); ++k) {
    // A variable is always inside a rec, where Definition 2 has already stopped.
    EXPECT_EQ(statistics.clauses[id_at<Clause>(k)] > 0, id_at<Clause>(k) != Clause::Variable)
        << kClauseNames[k];
  }
  for (std::size_t k = 0; k < kRuleNames.size(); ++k)
    EXPECT_GT(statistics.rules[id_at<Rule>(k)], 0) << kRuleNames[k];
  EXPECT_GT(statistics.counters[Counter::SecondOpinions], 0);
}

TEST(Search, IsInconclusiveWithoutASiteOrAtABound) {
  EXPECT_EQ(fuzz({{.signal_percent = 0}, 1, 100}, {}).value().verdict(), Verdict::Inconclusive);
  EXPECT_EQ(fuzz({{}, 1, 100}, {{.max_states = 2}}).value().verdict(), Verdict::Inconclusive);
}

TEST(Search, ExhaustFindsASmallestCounterexampleFirst) {
  const SearchResult result = exhaust(Enumeration::within({.size = 3}).value(),
                                      {{.mutant = find_mutant("stop-after-one-step")}, {2}})
                                  .value();
  ASSERT_EQ(result.counterexamples.size(), 1);
  EXPECT_EQ(result.counterexamples[0].size, 2);
}

TEST(Search, CountsEachKindOfFailureIfItKeepsGoing) {
  std::uint64_t stranding = 0;
  for_each_case({.projectable = true, .hunts = true}, 2000, [&](const Analysed& input) {
    stranding += projectable(lightened(input)) ? 0U : 1U;
  });
  const SearchResult result = fuzz({{}, 1, 2000}, {.plan = {.chosen = {built_in::projectable()}},
                                                   .run = {.jobs = 2, .keeps_going = true}})
                                  .value();
  std::vector<std::string> kinds;
  for (const Counterexample& found : result.counterexamples) {
    kinds.push_back(found.failure.witness.kind);
    stranding -= found.occurrences.value_or(0);
  }
  EXPECT_THAT(kinds, testing::UnorderedElementsAre("receiver", "sender", "opener", "bystander"));
  EXPECT_EQ(stranding, 0);
}

TEST(ResultJson, ReadsBackEveryKindOfWitness) {
  for (const TestPlan& plan : {TestPlan{.mutant = find_mutant("erase-payload")},
                               TestPlan{.mutant = find_mutant("hole-keeps-site")},
                               TestPlan{.chosen = {built_in::projectable()}},
                               TestPlan{.chosen = {built_in::confluent()}}}) {
    const Json json = fuzz_without_timing(plan, 1);
    EXPECT_EQ(json["verdict"], "counterexample");
    EXPECT_EQ(to_json(search_result_from(Json::parse(json.dump()))), json);
  }
}

}  // namespace
}  // namespace lc
