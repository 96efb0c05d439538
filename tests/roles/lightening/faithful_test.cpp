#include <iostream>

#include "core/syntax/inlining.hpp"
#include "core/syntax/sameness.hpp"
#include "roles/costs/cost.hpp"
#include "roles/lightening/faithful.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

Analysed faithfully_lightened(const Analysed& input) {
  Analysed output;
  FaithfulLightening().lighten(input, output);
  return output;
}

std::vector<std::size_t> dismissal_numbers(const Analysed& input) {
  Dismissals dismissals;
  dismissals.find(input);
  std::vector<std::size_t> numbers;
  for (const NodeId site : input.sites()) {
    if (dismissals.contains(site)) numbers.push_back(input.site_number(site));
  }
  return numbers;
}

TEST(Dismissals, MatchTheReferenceCases) {
  for (const char* const file : {"running.jsonl", "faithful.jsonl"}) {
    const std::vector<nlohmann::json> cases = reference_cases(file);
    ASSERT_EQ(cases.size(), 400);
    for (const nlohmann::json& each : cases) {
      EXPECT_EQ(nlohmann::json(dismissal_numbers(lgt(each["input"]))), each["dismissals"])
          << each["input"];
    }
  }
}

TEST(Dismissals, NeedAnAlternativeThatMatters) {
  EXPECT_THAT(dismissal_numbers(example("gift.lgt")), ElementsAre(1, 2, 3));
  EXPECT_THAT(
      dismissal_numbers(lgt("a -> b : { y(). a -> s : buy(). end, n(). a -> s : cancel(). end }")),
      IsEmpty());
}

TEST(Faithful, GivesThePapersResultOnFigureOne) {
  const Analysed input = example("gift.lgt");
  EXPECT_TRUE(same_up_to_fresh_names(faithfully_lightened(input), lightened(input), 1));
}

TEST(Faithful, KeepsADismissalThatALoopWaitsFor) {
  const Analysed input =
      lgt("a -> b : { p(). a -> c : q(int). a -> d : u(int). end, r(). a -> c : no(). a -> d : "
          "v(int). rec t. d -> c : w(). end }");
  FaithfulLightening faithful;
  Analysed output;
  faithful.lighten(input, output);
  ASSERT_EQ(faithful.kept_sites().size(), 1);
  EXPECT_EQ(faithful.kept_sites()[0].reason, KeptSite::Reason::OrdersLaterMessages);
}

TEST(Faithful, DismissesAroundABodyOfAnySize) {
  const Analysed input =
      lgt("a -> b : { yes(). " + repeated("a -> c : x(int). c -> a : y(int). ", 20'000) +
          "end, no(). a -> c : none(). end }");
  EXPECT_THAT(faithfully_lightened(input).sites(), IsEmpty());
}

TEST(Faithful, AddsNoNeedlessDeclaration) {
  std::size_t added = 0;
  for_each_case({.size = 40, .projectable = true}, 5000, [&](const Analysed& input) {
    const Analysed output = faithfully_lightened(input);
    for (NodeId at = NodeId::First; at < output.protocol().limit(); ++at) {
      if (!output.protocol()[at].is(Kind::Call) ||
          output.callee(at) < input.protocol().declarations().limit())
        continue;
      ++added;
      EXPECT_FALSE(projectable(analysed(inlined(output, at).value())));
    }
  });
  EXPECT_GT(added, 200);
}

TEST(FaithfulOptimum, IsNearlyReachedOnTheReferenceCases) {
  double saving = 0;
  double best_saving = 0;
  std::size_t removed = 0;
  std::size_t best_removed = 0;
  for (const nlohmann::json& each : reference_cases("faithful.jsonl")) {
    const Analysed input = lgt(each["input"]);
    const Analysed output = faithfully_lightened(input);
    const double saved = net_saving(expected_cost(input), expected_cost(output));
    EXPECT_TRUE(projectable(output)) << each["input"];
    EXPECT_GE(saved, 0) << each["input"];
    EXPECT_LE(saved, each["best_net_saving"].get<double>() + 1e-5) << each["input"];
    saving += saved;
    best_saving += each["best_net_saving"].get<double>();
    removed += input.sites().size() - output.sites().size();
    best_removed += each["sites_removed_at_best"].get<std::size_t>();
  }
  std::cout << "saved " << saving << " of " << best_saving << "; removed " << removed << " of "
            << best_removed << '\n';
  EXPECT_GE(saving, 0.95 * best_saving);
  EXPECT_GE(removed * 100, best_removed * 95);
}

}  // namespace

}  // namespace lc
