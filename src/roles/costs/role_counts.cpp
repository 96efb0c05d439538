// Each occurrence of a role adds one at its node, and takes one away at the lowest node above both
// it and the occurrence before. A sum over a subterm then counts each role once.

#include "roles/costs/role_counts.hpp"

#include <algorithm>

namespace lc {

void RoleCounts::count(const Analysed& input, const Openers& openers) {
  const Protocol& protocol = input.protocol();
  counts_.assign(protocol.node_count(), 0);
  last_seen_.assign(protocol.names().roles.size(), NodeId::None);
  path_.clear();
  for (NodeId at = NodeId::First; at < protocol.limit(); ++at) {
    while (!path_.empty() && protocol.end_of(path_.back()) <= at) path_.pop_back();
    path_.push_back(at);
    if (protocol[at].is(Kind::Interaction)) {
      note(protocol[at].sender());
      note(protocol[at].receiver());
    } else if (protocol[at].is(Kind::Call) && openers[input.callee(at)] != Role::None) {
      note(openers[input.callee(at)]);
    }
  }
  for (NodeId at = protocol.limit(); at != NodeId::First;) {
    --at;
    for (const NodeId child : protocol.children(at)) counts_[at] += counts_[child];
  }
}

void RoleCounts::note(Role role) {
  ++counts_[path_.back()];
  const NodeId before = std::exchange(last_seen_[role], path_.back());
  if (before == NodeId::None || before < path_.front()) return;
  --counts_[*(std::ranges::upper_bound(path_, before) - 1)];
}

}  // namespace lc
