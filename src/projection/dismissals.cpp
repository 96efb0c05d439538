#include "projection/dismissals.hpp"

#include <algorithm>

namespace lc {

void Dismissals::find(const Analysed& input, const SetObserver& observe) {
  find_openers(input, openers_);
  idle_.find(input, openers_, IdleSignals::Reading::Idle);
  dismissals_.assign(input.protocol().node_count(), false);
  count_ = 0;
  for (const DeclId decl : input.straight_declarations()) find_in(input, decl, observe);
}

void Dismissals::find_in(const Analysed& input, DeclId decl, const SetObserver& observe) {
  const Protocol& protocol = input.protocol();
  const Session session{&protocol, &input.links(), &openers_, protocol.root(decl)};
  receivers_.clear();
  for (NodeId at = session.root; at < session.end(); ++at) {
    if (input.is_site(at) && idle_.contains(at)) receivers_.add(protocol[at].receiver());
  }
  if (receivers_.roles().empty()) return;
  projector_.prepare(session);
  for (const Role role : observe ? projector_.roles() : receivers_.roles()) {
    projector_.for_each_set(role, [&](const PointSet& set) {
      if (observe) observe(session, set);
      if (set.members.size() > 1 && receivers_.has(role)) note_dismissals(input, role, set);
    });
  }
}

void Dismissals::note_dismissals(const Analysed& input, Role receiver, const PointSet& set) {
  if (input.protocol()[set.members.front()].receiver() != receiver) return;
  const auto is_idle_member = [&](NodeId member) { return idle_.contains(member); };
  if (std::ranges::all_of(set.members, is_idle_member)) return;
  for (const NodeId member : set.members) {
    if (!is_idle_member(member) || !input.is_site(member)) continue;
    dismissals_[member] = true;
    ++count_;
  }
}

}  // namespace lc
