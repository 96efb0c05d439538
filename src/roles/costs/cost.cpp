#include "roles/costs/cost.hpp"

#include <cmath>
#include <utility>

#include "base/support/hashing.hpp"
#include "roles/costs/role_counts.hpp"

namespace lc {
namespace {

/// A sum, so that the order of the parts does not matter.
std::uint64_t digest_of_loops(const Analysed& input) {
  const Protocol& protocol = input.protocol();
  const auto number = [](auto id) { return static_cast<std::uint32_t>(ordinal(id)); };
  std::uint64_t digest = 0;
  for (const DeclId decl : protocol.declarations().ids()) {
    if (!input.is_reachable(decl)) continue;
    const NodeId end = protocol.end_of(protocol.root(decl));
    NodeId end_of_loop = input.is_looping(decl) ? end : NodeId::First;
    for (NodeId at = protocol.root(decl); at < end; ++at) {
      const Node& node = protocol[at];
      if (node.is(Kind::Rec)) end_of_loop = std::max(end_of_loop, protocol.end_of(at));
      if (at < end_of_loop && node.is(Kind::Call)) ++digest;
      if (at >= end_of_loop || !node.is(Kind::Interaction)) continue;
      const std::uint64_t roles = scramble(pack(number(node.sender()), number(node.receiver())));
      for (const NodeId branch : protocol.children(at)) {
        const Message message = protocol[branch].message();
        digest += scramble(roles + pack(number(message.label), number(message.sort)));
      }
    }
  }
  return digest;
}

}  // namespace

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

bool changes_a_loop(const Analysed& before, const Analysed& after) {
  return digest_of_loops(before) != digest_of_loops(after);
}

}  // namespace lc
