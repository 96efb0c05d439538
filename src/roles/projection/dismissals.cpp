#include "roles/projection/dismissals.hpp"

#include <algorithm>
#include <limits>
#include <set>

namespace lc {

template <class Visit>
void Dismissals::for_each_dismissing(const Analysed& input, Role receiver, const PointSet& set,
                                     Visit visit) const {
  if (set.members.size() < 2 || input.protocol()[set.members.front()].receiver() != receiver)
    return;
  if (std::ranges::all_of(set.members, [&](NodeId member) { return idle_.contains(member); }))
    return;
  for (const NodeId member : set.members) {
    if (idle_.contains(member)) visit(member);
  }
}

void Dismissals::find(const Analysed& input, const SetObserver& observe) {
  find_openers(input, openers_);
  idle_.find(input, openers_, IdleSignals::Reading::Idle);
  dismissals_.assign(input.protocol().node_count(), false);
  count_ = 0;
  for (const DeclId decl : input.straight_declarations()) find_in(input, decl, observe);
}

void Dismissals::find_in(const Analysed& input, DeclId decl, const SetObserver& observe) {
  const Protocol& protocol = input.protocol();
  const Session session = session_of(input, openers_, decl);
  receivers_.clear();
  for (NodeId at = session.root; at < session.end(); ++at) {
    if (input.is_site(at) && idle_.contains(at)) receivers_.add(protocol[at].receiver());
  }
  if (receivers_.roles().empty()) return;
  projector_.prepare(session);
  for (const Role role : observe ? projector_.roles() : receivers_.roles()) {
    projector_.for_each_set(role, [&](const PointSet& set) {
      if (observe) observe(session, set);
      for_each_dismissing(input, role, set, [&](NodeId signal) {
        if (!input.is_site(signal)) return;
        dismissals_[signal] = true;
        ++count_;
      });
    });
  }
}

Dismissals::LookAlikes Dismissals::find_look_alikes(const Analysed& input) {
  const Protocol& protocol = input.protocol();
  LookAlikes found;
  for (const DeclId decl : protocol.declarations().ids()) {
    const Session session = session_of(input, openers_, decl);
    std::map<Role, std::vector<NodeId>> signals;
    for (NodeId at = session.root; input.is_reachable(decl) && at < session.end(); ++at) {
      if (protocol.is_signal(at) && !contains(at)) signals[protocol[at].receiver()].push_back(at);
    }
    if (!signals.empty()) projector_.prepare(session);
    for (const auto& entry : signals) {
      projector_.for_each_set(entry.first, [&](const PointSet& set) {
        for_each_dismissing(input, entry.first, set, [&](NodeId signal) {
          if (!input.is_site(signal)) found.last.push_back(signal);
        });
      });
      find_by_machine(input, entry.first, entry.second, found);
    }
  }
  return found;
}

void Dismissals::find_by_machine(const Analysed& input, Role receiver,
                                 const std::vector<NodeId>& signals, LookAlikes& found) {
  RoleMachine machine;
  projector_.project(receiver, std::numeric_limits<std::uint64_t>::max(), &machine);
  const auto is_answered = [&](const RoleMachine::Move& move) {
    const std::span<const RoleMachine::Move> next = machine.moves_of(move.next);
    return !next.empty() && next.front().duty.type == Duty::Type::Send;
  };
  std::set<std::pair<Role, Label>> repeating;
  std::set<std::pair<Role, Label>> last;
  for (const LocalState state : machine.states.ids()) {
    const bool may_be_asked = std::ranges::any_of(machine.moves_of(state), is_answered);
    for (const RoleMachine::Move& move : machine.moves_of(state)) {
      if (move.duty.type != Duty::Type::Receive) continue;
      if (move.next == state) repeating.emplace(move.duty.peer, move.message.label);
      if (may_be_asked && machine.moves_of(move.next).empty())
        last.emplace(move.duty.peer, move.message.label);
    }
  }
  for (const NodeId signal : signals) {
    const std::pair message(input.protocol()[signal].sender(),
                            input.protocol().first_message(signal).label);
    if (repeating.contains(message)) found.repeating.push_back(signal);
    if (last.contains(message)) found.last.push_back(signal);
  }
}

}  // namespace lc
