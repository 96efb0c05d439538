#include "projection/dismissals.hpp"

#include <algorithm>

namespace lc {

void Dismissals::find(const Analysed& input) {
  find_openers(input, openers_);
  idle_.find(input, openers_, IdleSignals::Reading::Idle);
  dismissals_.assign(input.protocol().node_count(), false);
  count_ = 0;
  for (const DeclId decl : input.straight_declarations()) find_in(input, decl);
}

void Dismissals::find_in(const Analysed& input, DeclId decl) {
  const Protocol& protocol = input.protocol();
  const Session session{&protocol, &input.links(), &openers_, protocol.root(decl)};
  receivers_.clear();
  for (NodeId at = session.root; at < session.end(); ++at) {
    if (input.is_site(at) && idle_.contains(at)) receivers_.add(protocol[at].receiver());
  }
  if (receivers_.roles().empty()) return;
  projector_.prepare(session);
  for (const Role role : receivers_.roles()) {
    projector_.for_each_set(role, [&](const PointSet& set) {
      if (std::ranges::all_of(set.members, [&](NodeId member) { return idle_.contains(member); }))
        return;
      for (const NodeId member : set.members) {
        if (!input.is_site(member) || !idle_.contains(member) ||
            protocol[member].receiver() != role)
          continue;
        dismissals_[member] = true;
        ++count_;
      }
    });
  }
}

}  // namespace lc
