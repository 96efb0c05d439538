#include "roles/lightening/faithful/survey.hpp"

namespace lc {

bool Survey::find_erasable(const Analysed& input, const Openers& openers) {
  input_ = &input;
  openers_ = &openers;
  spans_.resize(input.protocol().node_count());
  for (NodeId at = NodeId::First; at < spans_.limit(); ++at) spans_[at] = {at, at};
  dismissals_.find(
      input, [this](const Session& session, const PointSet& set) { tie_members(session, set); });
  if (dismissals_.count() == 0) return false;
  quiet_.find(input, openers, IdleSignals::Reading::Quiet);
  dismissed_at_.assign(input.protocol().names().roles.size(), NodeId::None);
  return std::ranges::any_of(input.sites(), [&](NodeId site) { return is_erasable(site); });
}

bool Survey::enter(DeclId decl) {
  const Protocol& protocol = input_->protocol();
  const Session session = session_of(*input_, *openers_, decl);
  NodeId first_erasable = session.root;
  while (first_erasable < session.end() && !is_erasable(first_erasable)) ++first_erasable;
  if (first_erasable == session.end()) return false;
  own_points_.index(session);
  tie_later_signals(session);
  for (NodeId at = session.end(); at != session.root;) {
    --at;
    for (const NodeId child : protocol.children(at)) spans_[at].include(spans_[child]);
  }
  return true;
}

// A role that may never be connected can be finished at any number of places, and a cut anywhere
// below its `connect` may send it an invitation too early.
void Survey::tie_members(const Session& session, const PointSet& set) {
  if (set.members.size() == 1 && set.finished_at == NodeId::None) return;
  const auto [first, last] = std::ranges::minmax(set.members);
  const Span span{set.finished_at == NodeId::None ? first : session.root, last};
  for (const NodeId member : set.members) {
    const NodeId stop =
        set.finished_at == NodeId::None ? member + 1 : session.terms->end_of(member);
    for (NodeId at = member; at < stop; ++at) spans_[at].include(span);
  }
}

// Once a dismissal is erased, its receiver no longer knows where its later signals are.
void Survey::tie_later_signals(const Session& session) {
  const Protocol& protocol = input_->protocol();
  const auto is_dismissed = [&](Role role, NodeId at) {
    return dismissed_at_[role] != NodeId::None && protocol.contains(dismissed_at_[role], at);
  };
  for (NodeId at = session.root; at < session.end(); ++at) {
    if (!protocol[at].is(Kind::Interaction)) continue;
    for (const Role role : {protocol[at].sender(), protocol[at].receiver()}) {
      if (is_dismissed(role, at)) spans_[at].include({dismissed_at_[role], at});
    }
    const Role receiver = protocol[at].receiver();
    if (is_erasable(at) && !is_dismissed(receiver, at)) dismissed_at_[receiver] = at;
  }
}

void Survey::fill_in_roles(std::span<const Role> roles, Borders& borders) {
  parts_.clear();
  for (const Role role : roles) {
    own_points_.select(role);
    for (std::size_t k = 0; k < borders.list.size(); ++k) {
      const NodeId border = borders.list[k].node;
      if (own_points_.next_from(border) < input_->protocol().end_of(border))
        parts_.emplace_back(k, role);
    }
  }
  std::ranges::sort(parts_);
  borders.roles.clear();
  for (const auto& [number, role] : parts_) {
    Borders::Border& border = borders.list[number];
    if (border.last_role == 0) border.first_role = borders.roles.size();
    borders.roles.push_back(role);
    border.last_role = borders.roles.size();
  }
}

}  // namespace lc
