#include "lightening/cost.hpp"

#include <cmath>
#include <utility>

#include "lightening/role_counts.hpp"

namespace lc {

ExpectedCost expected_cost(const Analysed& input) {
  const Protocol& protocol = input.protocol();
  Openers openers;
  find_openers(input, openers);
  RoleCounts counter;
  counter.count(input, openers);
  ExpectedCost cost;
  const auto open_session = [&](DeclId decl, double chance) {
    cost.sessions += chance;
    cost.invitations += chance * std::max(0, counter.roles_in(protocol.root(decl)) - 1);
  };
  if (input.is_looping(DeclId::Entry)) open_session(DeclId::Entry, 1);

  IdMap<DeclId, double> opened(protocol.declarations().size());
  opened[DeclId::Entry] = 1;
  std::vector<std::pair<NodeId, double>> unvisited;
  for (const DeclId decl : input.straight_declarations()) {
    open_session(decl, opened[decl]);
    unvisited.emplace_back(protocol.root(decl), opened[decl]);
    while (!unvisited.empty()) {
      const auto [at, chance] = unvisited.back();
      unvisited.pop_back();
      if (protocol[at].is(Kind::Call)) opened[input.callee(at)] += chance;
      if (!protocol[at].is(Kind::Interaction)) continue;
      cost.messages += chance;
      cost.waiting += chance * (counter.roles_in(at) - 2);
      const double each = chance / protocol.width(at);
      for (const NodeId branch : protocol.children(at)) unvisited.emplace_back(branch, each);
    }
  }
  return cost;
}

double net_saving(const ExpectedCost& before, const ExpectedCost& after) {
  const double saving =
      (before.messages - after.messages) - (after.invitations - before.invitations);
  constexpr double kRounding = 1e-9;
  return std::abs(saving) < kRounding ? 0 : saving;
}

}  // namespace lc
