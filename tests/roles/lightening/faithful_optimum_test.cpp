#include <iostream>

#include "generators/random.hpp"
#include "roles/costs/cost.hpp"
#include "roles/lightening/faithful.hpp"
#include "roles/order/order.hpp"
#include "roles/projection/projectability.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

std::vector<NodeId> dismissals_not_to_the_starter(const Analysed& input) {
  Dismissals dismissals;
  dismissals.find(input);
  std::vector<NodeId> sites = input.sites();
  std::erase_if(sites, [&](NodeId site) {
    return !dismissals.contains(site) ||
           input.protocol()[site].receiver() == input.protocol()[NodeId::First].sender();
  });
  return sites;
}

/// Tries every set of those erasures with every set of cuts.
double greatest_saving(const Analysed& input) {
  const std::vector<NodeId> sites = dismissals_not_to_the_starter(input);
  const std::vector<NodeId> cuttable = cuttable_nodes(input);
  const ExpectedCost cost = expected_cost(input);
  Rewrite rewrite;
  Analysed output;
  Projection projection;
  OrderJudge order;
  double best = 0;
  for (unsigned chosen = 0; chosen < 1U << (sites.size() + cuttable.size()); ++chosen) {
    rewrite.reset(input.protocol());
    unsigned bits = chosen;
    for (const NodeId node : cuttable) {
      if ((std::exchange(bits, bits >> 1U) & 1U) != 0) rewrite.set(node, Fate::Cut);
    }
    for (const NodeId site : sites) {
      if ((std::exchange(bits, bits >> 1U) & 1U) != 0) rewrite.set(site, Fate::Erase);
    }
    rewrite.apply(output.edit());
    if (!output.analyse()) continue;
    const double saving = net_saving(cost, expected_cost(output));
    if (saving > best && projection.decide(output) == Projectability::Projectable &&
        std::holds_alternative<OrderJudge::Kept>(order.judge(input, output, std::nullopt)))
      best = saving;
  }
  return best;
}

/// A choice whose branches all begin with the same messages to one or two bystanders. Each is then
/// told of the branch, and up to two more messages follow.
std::string branches_that_begin_alike(Random& random) {
  const std::string bystanders = random.chance(70) ? "c" : "cd";
  const auto message = [](char sender, char receiver, const std::string& label) {
    return std::string{sender} + "->" + receiver + ':' + label + ". ";
  };
  std::string beginning;
  for (std::uint32_t k = random.chance(75) ? 1 : 2; k > 0; --k) {
    const char receiver = bystanders[random.below(bystanders.size())];
    beginning += message(random.chance(50) ? 'a' : 'b', receiver, "u(int)");
  }
  const char teller = random.chance(50) ? 'a' : 'b';
  const std::string roles = "ab" + bystanders;
  std::string text = "a->b:{";
  for (std::uint32_t branch = random.chance(75) ? 2 : 3; branch > 0; --branch) {
    const std::string label = "m" + std::to_string(branch);
    text.append(label).append(". ").append(beginning);
    for (const char role : bystanders)
      text += message(teller, role, random.chance(50) ? label : label + "(int)");
    for (std::uint32_t k = random.chance(50) ? 0 : 1 + random.below(2); k > 0; --k) {
      const std::size_t sender = random.below(roles.size());
      const std::size_t receiver = (sender + 1 + random.below(roles.size() - 1)) % roles.size();
      text += message(roles[sender], roles[receiver], random.chance(25) ? "w" : "w(int)");
    }
    text += "end, ";
  }
  return text + '}';
}

double faithful_saving(const Analysed& input) {
  Analysed output;
  FaithfulLightening().lighten(input, output);
  return net_saving(expected_cost(input), expected_cost(output));
}

TEST(FaithfulOptimum, CutsBothBranchesToSpareARoleItsInvitation) {
  EXPECT_EQ(
      faithful_saving(lgt("a->b:{p. b->c:u(int). b->c:u(int). end, q. b->c:u(int). b->c:y. end}")),
      0.5);
}

TEST(FaithfulOptimum, OfBruteForceIsThatOfTheReferenceCases) {
  std::size_t compared = 0;
  for (const nlohmann::json& each : reference_cases("faithful.jsonl")) {
    const Analysed input = lgt(each["input"]);
    if (input.protocol().size() > 6) continue;
    EXPECT_NEAR(greatest_saving(input), each["best_net_saving"].get<double>(), 1e-5)
        << each["input"];
    ++compared;
  }
  EXPECT_GT(compared, 50U);
}

TEST(FaithfulOptimum, IsNearlyReachedWhereBranchesBeginAlike) {
  Random random(1);
  std::set<std::string> seen;
  double saving = 0;
  double best_saving = 0;
  while (seen.size() < 1000) {
    const std::string text = branches_that_begin_alike(random);
    const Analysed input = lgt(text);
    if (input.protocol().size() > 9 || !projectable(input) ||
        dismissals_not_to_the_starter(input).empty() || !seen.insert(text).second)
      continue;
    const double saved = faithful_saving(input);
    const double best = greatest_saving(input);
    EXPECT_LE(saved, best + 1e-9) << text;
    saving += saved;
    best_saving += best;
  }
  std::cout << "saved " << saving << " of " << best_saving << '\n';
  EXPECT_GE(saving, 0.99 * best_saving);
}

}  // namespace
}  // namespace lc
