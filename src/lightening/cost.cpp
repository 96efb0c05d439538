#include "campaign/experiment/cost.hpp"

#include <utility>

#include "syntax/openers.hpp"

namespace lc {
namespace {

/// Counts the roles that have a part in each subterm. Each occurrence of a role adds one, and
/// takes one away where it meets the occurrence before, so that sums over subterms count it once.
class RoleCounter {
 public:
  explicit RoleCounter(const Analysed& input)
      : input_(input),
        protocol_(input.protocol()),
        counts_(protocol_.node_count()),
        last_seen_(protocol_.names().roles.size(), NodeId::None) {
    Openers openers;
    find_openers(input, openers);
    for (NodeId at = NodeId::First; at < protocol_.limit(); ++at) {
      while (!path_.empty() && protocol_.end_of(path_.back()) <= at) path_.pop_back();
      path_.push_back(at);
      if (protocol_[at].is(Kind::Interaction)) {
        note(protocol_[at].sender());
        note(protocol_[at].receiver());
      } else if (protocol_[at].is(Kind::Call) && openers[input_.callee(at)] != Role::None) {
        note(openers[input_.callee(at)]);
      }
    }
    for (NodeId at = protocol_.limit(); at != NodeId::First;) {
      --at;
      for (const NodeId child : protocol_.children(at)) counts_[at] += counts_[child];
    }
  }

  int roles_in(NodeId node) const { return counts_[node]; }

 private:
  void note(Role role) {
    ++counts_[path_.back()];
    const NodeId before = std::exchange(last_seen_[role], path_.back());
    if (before != NodeId::None && before >= path_.front())
      --counts_[*(std::ranges::upper_bound(path_, before) - 1)];
  }

  const Analysed& input_;
  const Protocol& protocol_;
  IdMap<NodeId, int> counts_;
  IdMap<Role, NodeId> last_seen_;
  std::vector<NodeId> path_;
};

}  // namespace

ExpectedCost expected_cost(const Analysed& input) {
  const Protocol& protocol = input.protocol();
  const RoleCounter counter(input);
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

}  // namespace lc
