#include "harness/engine/search.hpp"

#include <atomic>
#include <numeric>

#include "tests/support/helpers.hpp"
#include "tests/support/subjects.hpp"

namespace lc {
namespace {

/// Case k is k messages and then a signal.
Result<SearchResult> search_chains(std::uint64_t count, const TestPlan& plan,
                                   const RunOptions& options = {}) {
  const auto make = [](std::uint64_t number, Protocol& output) {
    output = lgt(repeated("a->b:p(int). ", number) + "a->b:q. end").protocol();
  };
  const auto provenance = [](std::uint64_t number) {
    return Provenance{"here", "", 0, ShrinkRules(), number};
  };
  return search({[&] { return make; }, provenance, 0, count, 3}, plan, options, {});
}

/// Its one property depends only on the size of the input.
TestPlan plan_by_size(std::function<PropertyResult(std::size_t)> of_size) {
  const auto judge = [of_size = std::move(of_size)](const Application& application, Judges&) {
    return of_size(application.input.protocol().size());
  };
  return {.chosen = {{"mine", {}, judge}}};
}

TEST(Search, StopsAtTheFirstCaseThatFailsAndShrinksIt) {
  const auto plan = plan_by_size(
      [](std::size_t size) { return size > 10 ? PropertyResult(Witness{"long"}) : Holds(); });
  for (const unsigned jobs : {1U, 4U}) {
    const SearchResult result = search_chains(100, plan, {jobs}).value();
    ASSERT_EQ(result.counterexamples.size(), 1);
    EXPECT_EQ(result.counterexamples[0].case_number, 10);
    EXPECT_EQ(result.statistics.counters[Counter::Cases], 11);
    EXPECT_THAT(result.counterexamples[0].input, testing::Not(HasSubstr("int")));
  }
}

TEST(Search, CountsEveryResultOfAProperty) {
  const auto plan = plan_by_size([](std::size_t size) {
    return std::array<PropertyResult, 4>{Holds(), Skipped(), Undecided(),
                                         Witness{"no", {}, size < 10 ? "short" : "long"}}[size % 4];
  });
  SearchResult result = search_chains(40, plan, {.jobs = 2, .keeps_going = true}).value();
  const Tally<PropertyStatus>& tally = result.statistics.outcomes["mine"];
  EXPECT_EQ(tally[PropertyStatus::Checked], 20);
  EXPECT_EQ(tally[PropertyStatus::Skipped], 10);
  EXPECT_EQ(tally[PropertyStatus::Undecided], 10);
  ASSERT_EQ(result.counterexamples.size(), 2);
  EXPECT_EQ(result.counterexamples[0].occurrences, 2);
  EXPECT_EQ(result.counterexamples[1].occurrences, 8);
}

TEST(Search, ReportsAStepThatBreaksDown) {
  const Implementation fragile = answering(
      [](const Request& request, Analysed& output) -> std::optional<Breakdown> {
        if (request.operation == Operation::Step && request.site != NodeId::First)
          return Breakdown{Breakdown::Type::Crash, "too deep"};
        return row_of(Algorithm::Paper).make()->apply(request, output);
      },
      true);
  const TestPlan plan{.external = fragile};
  const Failure failure = search_chains(5, plan).value().counterexamples.at(0).failure;
  EXPECT_EQ(failure.property, kRuns);
  EXPECT_EQ(failure.operation, Operation::Step);
  EXPECT_EQ(failure.site, 2);
}

TEST(Search, NamesNoOptionToAUserOfTheLibrary) {
  SearchResult result =
      search_chains(3, plan_by_size([](std::size_t) { return Undecided(); })).value();
  EXPECT_THAT(result.why_inconclusive(), HasSubstr("--max-states"));
  result.audience = Audience::Library;
  EXPECT_EQ(result.why_inconclusive(), "a bound was hit in 3 cases for mine");
}

TEST(Search, MakesOneSubjectForEachThread) {
  std::atomic<int> made = 0;
  const Implementation counted{[&] {
                                 ++made;
                                 return row_of(Algorithm::Paper).make();
                               },
                               "ours"};
  const TestPlan plan{.external = counted};
  EXPECT_EQ(search_chains(50, plan).value().verdict(), Verdict::Holds);
  EXPECT_EQ(made, 1);
}

}  // namespace
}  // namespace lc
