#include "harness/engine/engine.hpp"

#include <atomic>
#include <numeric>

#include "tests/support/helpers.hpp"
#include "tests/support/subjects.hpp"

namespace lc {
namespace {

/// Case k is k messages and then a signal.
CaseSource chains(std::uint64_t count, const std::shared_ptr<const TestPlan>& plan) {
  auto feed = [plan](std::uint64_t number, Bench& bench) {
    const Analysed input = lgt(repeated("a->b:p(int). ", number) + "a->b:q. end");
    bench.check({{input}, plan, [&] { return Provenance{"here", "", 0, ShrinkRules(), number}; }});
    return Result<void>();
  };
  return {count, [feed] { return feed; }, 3};
}

/// Rules as `judged` does for the size of the input.
std::shared_ptr<const TestPlan> plan_that_rules(std::function<PropertyResult(std::size_t)> judged) {
  const auto judge = [judged = std::move(judged)](const Application& application, Judges&) {
    return judged(application.input.protocol().size());
  };
  return std::make_shared<const TestPlan>(TestPlan{.chosen = {{"mine", {}, judge}}});
}

TEST(Engine, StopsAtTheFirstCaseThatFailsAndShrinksIt) {
  const auto plan = plan_that_rules(
      [](std::size_t size) { return size > 10 ? PropertyResult(Witness{"long"}) : Holds(); });
  for (const unsigned jobs : {1U, 4U}) {
    const RunResult result = run_cases(chains(100, plan), {jobs}, {}).value();
    ASSERT_EQ(result.counterexamples.size(), 1);
    EXPECT_EQ(result.counterexamples[0].case_number, 10);
    EXPECT_EQ(result.statistics.counters[Counter::Cases], 11);
    EXPECT_THAT(result.counterexamples[0].input, testing::Not(HasSubstr("int")));
  }
}

TEST(Engine, CountsEveryResultOfAProperty) {
  const auto plan = plan_that_rules([](std::size_t size) {
    return std::array<PropertyResult, 4>{Holds(), Skipped(), Undecided(),
                                         Witness{"no", {}, size < 10 ? "short" : "long"}}[size % 4];
  });
  RunResult result = run_cases(chains(40, plan), {.jobs = 2, .keeps_going = true}, {}).value();
  const Tally<PropertyStatus>& tally = result.statistics.outcomes["mine"];
  EXPECT_EQ(tally[PropertyStatus::Checked], 20);
  EXPECT_EQ(tally[PropertyStatus::Skipped], 10);
  EXPECT_EQ(tally[PropertyStatus::Undecided], 10);
  ASSERT_EQ(result.counterexamples.size(), 2);
  EXPECT_EQ(result.counterexamples[0].occurrences, 2);
  EXPECT_EQ(result.counterexamples[1].occurrences, 8);
}

TEST(Engine, ReportsAStepThatBreaksDown) {
  const Implementation fragile = answering(
      [](const Request& request, Analysed& output) -> std::optional<Breakdown> {
        if (request.operation == Operation::Step && request.site != NodeId::First)
          return Breakdown{Breakdown::Type::Crash, "too deep"};
        return row_of(Algorithm::Paper).make()->apply(request, output);
      },
      true);
  const auto plan = std::make_shared<const TestPlan>(TestPlan{.external = fragile});
  const Failure failure = run_cases(chains(5, plan), {}, {}).value().counterexamples.at(0).failure;
  EXPECT_EQ(failure.property, kRuns);
  EXPECT_EQ(failure.operation, Operation::Step);
  EXPECT_EQ(failure.site, 2);
}

TEST(Engine, RunsSequelsInOrderUntilOneFails) {
  std::vector<std::uint64_t> seen;
  const auto feed = [&](std::uint64_t number, Bench& bench) {
    bench.in_order([&, number] {
      seen.push_back(number);
      return number < 500 ? Result<void>() : tool_failure("full");
    });
    return Result<void>();
  };
  EXPECT_EQ(run_cases({kUnbounded / 2, [&] { return feed; }}, {4}, {}).error().message, "full");
  std::vector<std::uint64_t> expected(501);
  std::iota(expected.begin(), expected.end(), 0);
  EXPECT_EQ(seen, expected);
}

TEST(Engine, MakesOneSubjectForEachThread) {
  std::atomic<int> made = 0;
  const Implementation counted{[&] {
                                 ++made;
                                 return row_of(Algorithm::Paper).make();
                               },
                               "ours"};
  const auto plan = std::make_shared<const TestPlan>(TestPlan{.external = counted});
  EXPECT_EQ(run_cases(chains(50, plan), {}, {}).value().verdict(), Verdict::Holds);
  EXPECT_EQ(made, 1);
}

}  // namespace
}  // namespace lc
