// A role is *busy* at each of its messages that is not an idle signal, and a signal is idle unless
// its receiver is busy somewhere in its future. A signal that can come round again is in its own
// future, so the least set leaves it out. The future of any other signal is its subterm and what
// that calls. So one backward pass over each declaration decides all signals, callees first: it
// only has to remember the nearest place at which each role is busy.

#include "roles/projection/idle_signals.hpp"

#include <algorithm>
#include <cassert>

namespace lc {

void IdleSignals::find(const Analysed& input, const Openers& openers, Reading reading) {
  input_ = &input;
  openers_ = &openers;
  reading_ = reading;
  groups_.find(input);
  idle_.assign(input.protocol().node_count(), false);
  escapes_.resize(input.protocol().node_count());
  next_busy_.assign(input.protocol().names().roles.size(), NodeId::None);
  busy_in_.resize(openers.size());
  busy_roles_.clear();

  const std::vector<DeclId>& order = groups_.callees_first();
  for (std::size_t first = 0, last = 0; first < order.size(); first = last) {
    busy_in_group_.clear();
    for (; last < order.size() && groups_.are_together(order[first], order[last]); ++last) {
      scan(order[last]);
    }
    const Range range{busy_roles_.size(), busy_roles_.size() + busy_in_group_.roles().size()};
    std::ranges::copy(busy_in_group_.roles(), std::back_inserter(busy_roles_));
    for (std::size_t member = first; member < last; ++member) busy_in_[order[member]] = range;
  }
}

void IdleSignals::scan(DeclId decl) {
  const Protocol& protocol = input_->protocol();
  for (NodeId at = protocol.end_of(protocol.root(decl)); at != protocol.root(decl);) {
    --at;
    std::uint32_t& escape = escapes_[at];
    escape = ordinal(protocol[at].is(Kind::Variable) ? input_->binder(at) : at) + 1;
    for (const NodeId child : protocol.children(at)) escape = std::min(escape, escapes_[child]);
    assert(escape <= ordinal(at) + 1);
    if (protocol[at].is(Kind::Call)) scan_call(decl, at);
    if (protocol[at].is(Kind::Interaction)) scan_interaction(at);
  }
}

void IdleSignals::scan_call(DeclId caller, NodeId call) {
  const DeclId callee = input_->callee(call);
  if (groups_.are_together(caller, callee)) {
    escapes_[call] = 0;
    return;
  }
  assert(callee != caller && busy_in_[callee].last <= busy_roles_.size());
  for (std::size_t k = busy_in_[callee].first; k < busy_in_[callee].last; ++k) {
    note_busy(busy_roles_[k], call);
  }
  if (reading_ == Reading::Quiet && (*openers_)[callee] != Role::None)
    note_busy((*openers_)[callee], call);
}

void IdleSignals::scan_interaction(NodeId interaction) {
  const Protocol& protocol = input_->protocol();
  const Node& node = protocol[interaction];
  const bool is_candidate =
      reading_ == Reading::Quiet ? input_->is_site(interaction) : protocol.is_signal(interaction);
  // The pass goes backwards, so a role's next busy place is never an earlier one of this subterm.
  assert(next_busy_[node.receiver()] != interaction);
  const bool can_repeat = escapes_[interaction] <= ordinal(interaction);
  idle_[interaction] =
      is_candidate && !can_repeat && !protocol.contains(interaction, next_busy_[node.receiver()]);
  if (idle_[interaction]) return;
  note_busy(node.sender(), interaction);
  note_busy(node.receiver(), interaction);
}

void IdleSignals::note_busy(Role role, NodeId node) {
  next_busy_[role] = node;
  busy_in_group_.add(role);
}

}  // namespace lc
