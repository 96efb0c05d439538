#include "roles/projection/own_points.hpp"

#include <utility>

namespace lc {
namespace {

template <class Visit>
void for_each_own_point(const Session& session, Visit visit) {
  for (NodeId at = session.root; at < session.end(); ++at) {
    const Node& node = (*session.terms)[at];
    if (node.is(Kind::Interaction)) {
      visit(node.sender(), at);
      visit(node.receiver(), at);
    } else if (node.is(Kind::Fork)) {
      visit(node.sender(), at);
    } else if (node.is(Kind::Call) && session.opener(at) != Role::None) {
      visit(session.opener(at), at);
    }
  }
}

}  // namespace

void OwnPoints::index(const Session& session) {
  for (const Role role : roles()) slots_[role] = {};
  roles_.clear();
  for_each_own_point(session, [&](Role role, NodeId) {
    if (slots_.size() <= ordinal(role)) slots_.resize(ordinal(role) + 1);
    if (slots_[role].count++ == 0) roles_.add(role);
  });
  std::uint32_t total = 0;
  for (const Role role : roles()) {
    slots_[role].first = total;
    total += std::exchange(slots_[role].count, 0);
  }
  points_.resize(total);
  for_each_own_point(session, [&](Role role, NodeId at) {
    points_[slots_[role].first + slots_[role].count++] = at;
  });
}

void OwnPoints::select(Role role) {
  if (slots_.size() <= ordinal(role)) slots_.resize(ordinal(role) + 1);
  selected_ = std::span(points_).subspan(slots_[role].first, slots_[role].count);
  cursor_ = 0;
}

}  // namespace lc
