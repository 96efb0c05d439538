#include "harness/experiment/summary.hpp"
#include "harness/experiment/sweep.hpp"
#include "properties/judges/exact_saving.hpp"
#include "roles/costs/cost.hpp"
#include "roles/costs/role_counts.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

std::array<double, 4> cost_of(const Analysed& input) {
  const ExpectedCost cost = expected_cost(input);
  return {cost.messages, cost.sessions, cost.invitations, cost.waiting};
}

// Figure 1: no1 has chance 1/2 and 4 messages; no2 has 1/4 and 5; the store's answers 1/4 and 6.
// Two roles wait through req1 and the map's answer, and the store through no5, or req2 and its
// answer.
TEST(ExpectedCost, OfThePapersExampleIsAsWorkedOutByHand) {
  EXPECT_THAT(cost_of(example("gift.lgt")), ElementsAre(4.75, 1, 3, 5.5));
  EXPECT_THAT(cost_of(example("gift_lightened.lgt")), ElementsAre(3.5, 1.75, 1.75, 0));
}

TEST(ExpectedCost, StopsAtRecursionAndAddsUpSharedCalls) {
  EXPECT_THAT(cost_of(lgt("a->b:p. rec t. a->c:q. t")), ElementsAre(1, 1, 2, 1));
  EXPECT_THAT(cost_of(lgt("m = a->b:{p. call x, q. call x} x = a->c:r. call y y = c->a:s. call y")),
              ElementsAre(2, 2, 2, 0));
}

std::vector<Row> rows_of(const Sweep& sweep, unsigned jobs = 1) {
  std::vector<Row> rows;
  const auto gather = [&](std::span<const Row> more) {
    rows.insert(rows.end(), more.begin(), more.end());
    return Result<void>();
  };
  EXPECT_TRUE(run_sweep(sweep, {}, 0, {jobs}, gather).value());
  for (Row& row : rows) row[Column::Seconds].clear();
  return rows;
}

TEST(Measuring, GivesARowForEachAlgorithmOrSaysWhyNot) {
  const TemporaryFolder folder;
  Sweep sweep;
  sweep.files = {{source_path("examples/gift.lgt")},
                 {folder.write("lost.lgt", "a->b:{p. a->c:q. end, r. end}")},
                 {folder.write("bad.lgt", "{")}};
  std::vector<std::string> cells;
  for (const Row& row : rows_of(sweep))
    cells.push_back(row[Column::Soundness] + ' ' + row[Column::NetSaving]);
  EXPECT_THAT(cells, ElementsAre("holds 0", "holds 2.5", "holds 2.5", "holds 0", "holds 1.5",
                                 "refused ", "unreadable ", "unreadable ", "unreadable "));
}

TEST(Measuring, GivesTheSameRowsOnAnyNumberOfThreads) {
  EXPECT_TRUE(
      std::ranges::equal(rows_of(Sweep()), rows_of(Sweep(), 3), {}, &Row::to_csv, &Row::to_csv));
}

/// The cost of each run by the labels of its choices, found by walking every one.
std::map<std::string, int> costs_of_runs(const Analysed& side) {
  const Protocol& protocol = side.protocol();
  Openers openers;
  find_openers(side, openers);
  RoleCounts counts;
  counts.count(side, openers);
  const auto invitations = [&](NodeId root) { return std::max(0, counts.roles_in(root) - 1); };
  std::map<std::string, int> costs;
  std::vector<std::tuple<NodeId, std::string, int>> unvisited{
      {NodeId::First, "", invitations(NodeId::First)}};
  while (!unvisited.empty()) {
    const auto [at, choices, cost] = unvisited.back();
    unvisited.pop_back();
    const bool goes_on = !side.is_looping(DeclId::Entry);
    if (goes_on && protocol[at].is(Kind::Call) && !side.is_looping(side.callee(at))) {
      const NodeId root = protocol.root(side.callee(at));
      unvisited.emplace_back(root, choices, cost + invitations(root));
    } else if (goes_on && protocol[at].is(Kind::Interaction)) {
      for (const NodeId branch : protocol.children(at)) {
        const std::string label = std::to_string(ordinal(protocol[branch].message().label)) + ' ';
        unvisited.emplace_back(branch, protocol.has_one_child(at) ? choices : choices + label,
                               cost + 1);
      }
    } else {
      costs[choices] = cost;
    }
  }
  return costs;
}

TEST(SavingRange, IsThatOfTheRunsTakenOneByOne) {
  Lockstep lockstep;
  std::size_t wide = 0;
  for_each_case({.size = 14}, 2000, [&](const Analysed& input) {
    const Analysed output = lightened(input);
    const std::map<std::string, int> after = costs_of_runs(output);
    std::set<std::int64_t> savings;
    for (const auto& [run, cost] : costs_of_runs(input)) savings.insert(cost - after.at(run));
    ASSERT_TRUE(lockstep.build(input, output, kUnbounded));
    const SavingRange range = saving_range(lockstep);
    EXPECT_EQ(std::pair(range.worst, range.best), std::pair(*savings.begin(), *savings.rbegin()));
    if (range.worst < range.best) ++wide;
  });
  EXPECT_GT(wide, 500U);
}

TEST(Summary, GivesThePriceOfAnInvitationAtWhichNothingIsSaved) {
  const TemporaryFolder folder;
  Sweep sweep;
  // One run in three loses a message. The invitations go from 2 to 1 + 2/3 * 2, which is a third
  // more.
  sweep.files = {{folder.write("p.lgt",
                               "a->b:{p. a->c:q(int). a->b:r(int). c->b:s(int). end, u. a->c:v. "
                               "end, w. a->c:x(int). a->b:y(int). end}")}};
  sweep.algorithms = {Algorithm::Paper};
  Summary summary("");
  summary.add(rows_of(sweep));
  EXPECT_FALSE(summary.groups().at(0).break_even_price());
  EXPECT_NEAR(summary.groups().at(1).break_even_price().value(), 1, 1e-4);
}

TEST(Estimate, GivesADifferenceOfSharesAWidthWhereAllPairsAgree) {
  Estimate estimate;
  for (int k = 0; k < 3; ++k) estimate.add_difference(true, true);
  EXPECT_NEAR(estimate.interval().value().high, 1.96 * std::sqrt(0.4 / 5), 0.0001);
  for (int k = 0; k < 5; ++k) estimate.add_difference(true, false);
  EXPECT_NEAR(estimate.interval().value().low, 0.5 - 1.96 * std::sqrt(0.45 / 10), 0.0001);
}

TEST(Estimate, GivesStudentsInterval) {
  Estimate estimate;
  estimate.add(1);
  EXPECT_FALSE(estimate.interval());
  for (const double value : {2, 3, 4, 5}) estimate.add(value);
  EXPECT_DOUBLE_EQ(estimate.mean(), 3);
  EXPECT_NEAR(estimate.interval().value().margin(), 2.776 * 0.7071, 0.001);
}

TEST(Estimate, GivesWilsonsIntervalForAProportion) {
  Estimate estimate;
  for (int k = 0; k < 10; ++k) estimate.add_truth(true);
  EXPECT_NEAR(estimate.interval().value().low, 0.7225, 0.0001);
  EXPECT_NEAR(estimate.interval().value().high, 1, 1e-12);
  for (int k = 0; k < 10; ++k) estimate.add_truth(false);
  EXPECT_NEAR(estimate.interval().value().low, 0.2993, 0.0001);
}

TEST(Row, KeepsAnyPathAsText) {
  Row row;
  row[Column::Source] = path_cell("=a,\"b\"\n.lgt");
  EXPECT_THAT(row.to_csv(), testing::StartsWith(",\"./=a,\"\"b\"\" .lgt\","));
  EXPECT_EQ(Row::from_csv(row.to_csv()).value_or(Row())[Column::Source], row[Column::Source]);
  EXPECT_FALSE(Row::from_csv("1,2"));
}

}  // namespace
}  // namespace lc
