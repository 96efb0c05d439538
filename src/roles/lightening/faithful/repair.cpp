// An erasure leaves some role with duties that disagree at points which it cannot tell apart. The
// projector names that set, and the repair takes the role out of it: each of its points is erased
// too if it may be, and is otherwise cut off into a session of its own. Where the role would have
// to open that session unawares, or the subterm leads back into a loop, the cut goes further up.
// That strands other roles in turn, until the session projects or a cut would reach its root.
// Erasures are only added and cuts only move up, so a repair ends. The sessions that were cut off
// are then repaired likewise.
//
// A conflict near the top of a session is one whatever lies further down, so a large session is
// looked at to a growing depth, and most of it is cut off before it is ever projected.

#include "roles/lightening/faithful/repair.hpp"

#include <algorithm>
#include <cassert>

#include "roles/lightening/budgets.hpp"

namespace lc {

void Repair::start(Draft& draft, const Window& window) {
  draft_ = &draft;
  window_ = &window;
  erased_.clear();
  cuts_.clear();
  required_.clear();
}

void Repair::erase(NodeId site) {
  draft_->set(site, Fate::Erase);
  erased_.push_back(site);
}

void Repair::require_cut(NodeId node) {
  const std::size_t position = cut_at_or_above(window_->position_of(node));
  if (position == 0) return;
  draft_->set(node_at(position), Fate::Cut);
  cuts_.insert(position);
  required_.insert(position);
}

void Repair::undo() {
  for (const NodeId site : erased_) draft_->set(site, Fate::Keep);
  for (const std::size_t cut : cuts_) draft_->set(node_at(cut), Fate::Keep);
  start(*draft_, *window_);
}

Repair::Ending Repair::run(std::uint64_t& budget, const SessionVisitor& visit, Height height) {
  height_ = height;
  height_mattered_ = false;
  for (unrepaired_.assign(1, 0); !unrepaired_.empty();) {
    session_ = unrepaired_.back();
    unrepaired_.pop_back();
    higher_cuts_.clear();
    const Ending outcome = repair_session(budget);
    height_mattered_ =
        height_mattered_ || std::ranges::any_of(higher_cuts_, [&](std::size_t position) {
          return is_in_session(position);
        });
    if (outcome != Ending::Done) return outcome;
    visit(session_);
    const std::size_t stop = window_->position_after(session_);
    for (auto cut = cuts_.upper_bound(session_); cut != cuts_.end() && *cut < stop;
         cut = cuts_.lower_bound(window_->position_after(*cut)))
      unrepaired_.push_back(*cut);
  }
  return Ending::Done;
}

Repair::Ending Repair::repair_session(std::uint64_t& budget) {
  const bool is_small = window_->position_after(session_) - session_ <= budget::kSmallSession;
  for (std::size_t horizon = is_small ? kMaxNodes : budget::kFirstHorizon;;) {
    const bool fits = budget > 0 && draft_->extract_session(node_at(session_), window_->borders(),
                                                            budget, horizon);
    budget -= std::min<std::uint64_t>(budget, draft_->session_nodes());
    if (!fits) return Ending::OutOfBudget;
    to_erase_.clear();
    to_cut_.clear();
    const Projectability verdict = draft_->for_each_conflict(
        [&](Role role, std::span<const NodeId> conflict) { propose_release(role, conflict); });
    if (verdict == Projectability::Inconclusive) return Ending::OutOfBudget;
    if (verdict == Projectability::Projectable) {
      if (draft_->is_session_whole()) return Ending::Done;
      horizon *= budget::kHorizonGrowth;
      continue;
    }
    // Erasing costs nothing, and may make a cut needless.
    for (const NodeId site : to_erase_) erase(site);
    if (to_erase_.empty() && !make_cuts()) return Ending::Blocked;
  }
}

// The cheapest way to take a stranded role out of its conflicting set.
void Repair::propose_release(Role role, std::span<const NodeId> conflict) {
  const auto opens = [&](NodeId node) {
    return node != node_at(session_) &&
           (draft_->fate(node) == Fate::Cut || draft_->protocol()[node].is(Kind::Call));
  };
  const auto may_erase = [&](NodeId node) {
    return node != node_at(session_) && window_->may_erase(window_->position_of(node));
  };
  const bool opens_unawares = std::ranges::any_of(conflict, opens);
  if (!opens_unawares && std::ranges::any_of(conflict, may_erase)) {
    std::ranges::copy_if(conflict, std::back_inserter(to_erase_), may_erase);
    return;
  }
  for (const NodeId node : conflict) {
    if (opens_unawares && !opens(node)) continue;
    const std::size_t stranded_at = window_->position_of(node);
    const std::size_t highest = raised(role, stranded_at, Height::FirstOfAnyBystander);
    if (highest != stranded_at) higher_cuts_.push_back(highest);
    const std::size_t position = raised(role, stranded_at, height_);
    const bool would_open =
        (opens_unawares && position == stranded_at) || draft_->opener(node_at(position)) == role;
    to_cut_.push_back(cut_at_or_above(would_open ? window_->places()[position].parent : position));
    if (to_cut_.back() <= session_) obstacle_ = {role, node};
  }
}

// It is `position` itself if the role is no bystander, and so cannot leave the session.
std::size_t Repair::raised(Role role, std::size_t position, Height height) {
  if (height == Height::Conflict || (session_ == 0 && !window_->starts_session())) return position;
  const std::vector<Window::Place>& places = window_->places();
  way_up_.clear();
  for (std::size_t above = position, steps = 0; above != session_;) {
    if (++steps > budget::kLongestClimb) return position;
    above = places[above].parent;
    if (draft_->protocol()[node_at(above)].is(Kind::Interaction) &&
        draft_->fate(node_at(above)) != Fate::Erase)
      way_up_.push_back(above);
  }
  const auto message_at = [&](std::size_t at) -> const Node& {
    return draft_->protocol()[node_at(at)];
  };
  const auto is_bystander = [&](Role each) {
    return std::ranges::none_of(way_up_, [&](std::size_t at) {
      return places[at].chance >= places[session_].chance && message_at(at).involves(each);
    });
  };
  if (!is_bystander(role)) return position;
  for (const std::size_t at : way_up_) {
    const Node& message = message_at(at);
    if (height == Height::ItsFirstMessage
            ? message.involves(role)
            : is_bystander(message.sender()) || is_bystander(message.receiver()))
      position = at;
  }
  return position;
}

bool Repair::is_in_session(std::size_t position) const {
  while (position != session_ && draft_->fate(node_at(position)) != Fate::Cut)
    position = window_->places()[position].parent;
  return position == session_;
}

std::size_t Repair::cut_at_or_above(std::size_t position) const {
  while (position > 0 &&
         (!window_->places()[position].is_closed || draft_->fate(node_at(position)) == Fate::Erase))
    position = window_->places()[position].parent;
  return position;
}

// Only the topmost are made. What lay below is then in another session, whose own repair cuts it
// again if need be.
bool Repair::make_cuts() {
  assert(!to_cut_.empty());
  std::ranges::sort(to_cut_);
  if (to_cut_.front() <= session_) return false;
  std::size_t cut_until = 0;
  for (const std::size_t position : to_cut_) {
    if (position < cut_until) continue;
    cut_until = window_->position_after(position);
    for (auto below = cuts_.upper_bound(position); below != cuts_.end() && *below < cut_until;) {
      if (required_.contains(*below)) {
        ++below;
        continue;
      }
      draft_->set(node_at(*below), Fate::Keep);
      below = cuts_.erase(below);
    }
    draft_->set(node_at(position), Fate::Cut);
    cuts_.insert(position);
  }
  return true;
}

// A cut may have been made for a role that a later edit took out of it. Undoing a cut that is not
// needed never adds an invitation.
std::size_t join_needless_cuts(Draft& draft, std::span<const Cut> cuts) {
  std::uint64_t allowance = budget::kBaseNodes;
  std::size_t untried = 0;
  for (auto cut = cuts.rbegin(); cut != cuts.rend(); ++cut) {
    draft.set(cut->node, Fate::Keep);
    const bool fits = draft.extract_session(cut->session, {}, budget::kSmallSession + allowance);
    if (draft.session_nodes() > budget::kSmallSession)
      allowance -= std::min<std::uint64_t>(allowance, draft.session_nodes());
    const Projectability verdict = fits ? draft.project_session() : Projectability::Inconclusive;
    if (verdict != Projectability::Projectable) draft.set(cut->node, Fate::Cut);
    if (verdict == Projectability::Inconclusive) ++untried;
  }
  return untried;
}

}  // namespace lc
