#include "roles/lightening/faithful/window.hpp"

namespace lc {

void Window::collect(const Draft& draft, Survey& survey, Start start) {
  const Protocol& protocol = draft.protocol();
  protocol_ = &protocol;
  start_ = start;
  places_.clear();
  borders_.list.clear();
  erasable_.clear();
  // A role can leave a session altogether only at its first choice, which saves an invitation. So
  // the window of a session's root takes in all up to that choice, and sees who has acted before.
  bool before_first_choice = start.starts_session;
  for (unvisited_.assign(1, {start.root, 0, 1}); !unvisited_.empty();) {
    Place& place = places_.emplace_back(unvisited_.back());
    unvisited_.pop_back();
    const NodeId at = place.node;
    place.is_border = at != start.root && !before_first_choice && protocol[at].extent() > 1 &&
                      survey.is_self_contained(at);
    if (place.is_border) borders_.list.push_back({at});
    if (place.is_border || !protocol[at].is(Kind::Interaction)) continue;
    place.may_erase = at != start.root && survey.is_erasable(at) && draft.fate(at) == Fate::Keep;
    if (place.may_erase) erasable_.push_back(at);
    before_first_choice = before_first_choice && protocol.has_one_child(at);
    const auto mark = static_cast<std::ptrdiff_t>(unvisited_.size());
    const auto position = static_cast<std::uint32_t>(places_.size() - 1);
    place.width = protocol.width(at);
    const double chance = place.chance / place.width;
    for (const NodeId branch : protocol.children(at))
      unvisited_.push_back({branch, position, chance});
    std::reverse(unvisited_.begin() + mark, unvisited_.end());
  }
  if (erasable_.empty()) return;
  list_roles(survey, draft);
  std::ranges::stable_sort(erasable_, std::greater(),
                           [&](NodeId site) { return places_[position_of(site)].chance; });
}

void Window::collect_all(const Draft& draft, DeclId decl) {
  const Protocol& protocol = draft.protocol();
  protocol_ = &protocol;
  start_ = {protocol.root(decl), true};
  borders_.list.clear();
  erasable_.clear();
  places_.assign(protocol[root()].extent(), {root(), 0, 1});
  std::vector<NodeId> outermost_binders(places_.size());
  for (auto position = static_cast<std::uint32_t>(places_.size()); position-- > 0;) {
    const NodeId at = places_[position].node = root() + position;
    NodeId& outermost = outermost_binders[position] =
        protocol[at].is(Kind::Variable) ? draft.input().binder(at) : at;
    for (const NodeId child : protocol.children(at)) {
      places_[child - root()].parent = position;
      outermost = std::min(outermost, outermost_binders[child - root()]);
    }
    places_[position].is_closed = outermost == at;
  }
}

// Each border lies below a choice of the window, and its roles know that they are there. So they
// all have a message in the window, and with these in its borders a trial counts every role.
void Window::list_roles(Survey& survey, const Draft& draft) {
  roles_.clear();
  for (const Place& place : places_) {
    const Node& node = draft.protocol()[place.node];
    if (place.is_border || !node.is(Kind::Interaction)) continue;
    roles_.add(node.sender());
    roles_.add(node.receiver());
  }
  survey.fill_in_roles(roles_.roles(), borders_);
}

}  // namespace lc
