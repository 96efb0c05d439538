// From a point, a role's next duties are the first of its own points on each path. The scan goes
// down the tree in storage order and stops at those, and at any point in whose future the role has
// no part. Two shortcuts keep the cost for all roles together near linear: a run of other roles'
// single messages is passed in one move, and "has no part" is one search among the role's points,
// because in a tree the future of a point is always a whole subterm. Where paths meet, it is a
// second search among the jumps that LiveJumps has found.

#include "roles/projection/set_gatherer.hpp"

#include <algorithm>
#include <cassert>

namespace lc {

void SetGatherer::prepare(const Session& session) {
  session_ = session;
  own_.index(session);
  loops_.clear();
  run_ends_.resize(offset(session.end()));
  bool has_variables = false;
  has_meetings_ = has_calls_ = false;
  for (NodeId at = session.end(); at != session.root;) {
    const Node& node = (*session.terms)[--at];
    const bool is_single = node.is(Kind::Interaction) && session.terms->has_one_child(at);
    run_ends_[offset(at)] = is_single ? run_ends_[offset(first_branch(at))] : at;
    has_variables = has_variables || node.is(Kind::Variable);
    has_calls_ = has_calls_ || node.is(Kind::Call);
    has_meetings_ =
        has_meetings_ || node.is(Kind::Jump) || (node.is(Kind::Call) && session.spans_calls());
  }
  if (has_meetings_) {
    find_meetings();
  } else if (has_variables) {
    find_loops();
  }
}

void SetGatherer::find_meetings() {
  live_jumps_.index(session_);
  loops_.assign(node_count(), {NodeId::None});
  NodeId at = session_.root;
  for (const NodeId target : live_jumps_.targets()) {
    for (at = std::max(at, target); at < session_.terms->end_of(target); ++at)
      loops_[offset(at)].can_recur = true;
  }
}

// Backwards for the outermost binder that each subterm names, then forwards for where that leads.
void SetGatherer::find_loops() {
  const Terms& terms = *session_.terms;
  loops_.resize(offset(session_.end()));
  for (NodeId at = session_.end(); at != session_.root;) {
    --at;
    NodeId outermost = terms[at].is(Kind::Variable) ? session_.binder(at) : at;
    for (const NodeId child : terms.children(at)) {
      outermost = std::min(outermost, loops_[offset(child)].future);
    }
    loops_[offset(at)].future = outermost;
  }
  NodeId rec_end = session_.root;
  for (NodeId at = session_.root; at < session_.end(); ++at) {
    if (terms[at].is(Kind::Rec)) rec_end = std::max(rec_end, terms.end_of(at));
    Loop& loop = loops_[offset(at)];
    loop.future = loops_[offset(loop.future)].future;
    loop.can_recur = at < rec_end;
    assert(terms.contains(loop.future, at));
  }
}

void SetGatherer::select(Role role) {
  role_ = role;
  own_.select(role);
  visits_ = 0;
  if (has_meetings_) live_jumps_.select(own_);
}

inline bool SetGatherer::is_own(NodeId point) {
  if (!session_.spans_calls() || !(*session_.terms)[point].is(Kind::Call))
    return session_.is_own(point, role_);
  const NodeId callee = session_.jump_target(point);
  return own_.next_from(callee) < session_.terms->end_of(callee);
}

bool SetGatherer::has_part_after(NodeId point) {
  if (has_meetings_ && live_jumps_.has_one_in(point, session_.terms->end_of(point))) return true;
  const NodeId future = loops_.empty() || has_meetings_ ? point : loops_[offset(point)].future;
  if (own_.next_from(future) < session_.terms->end_of(future)) return true;
  const auto unknown = std::ranges::lower_bound(session_.unknown, future);
  return unknown != session_.unknown.end() && session_.terms->contains(future, *unknown);
}

// With many roles, one role's points lie far apart, and each would be a cache miss.
inline void SetGatherer::prefetch(NodeId point) const {
  if (point == NodeId::None) return;
  const Node* const node = &(*session_.terms)[point];
  __builtin_prefetch(node);
  __builtin_prefetch(node + 1);
  __builtin_prefetch(&run_ends_[offset(point)]);
  if (loops_.empty()) return;
  __builtin_prefetch(&loops_[offset(point)]);
  __builtin_prefetch(&loops_[offset(point)] + 1);
}

void SetGatherer::gather_ahead(std::span<const NodeId> starts) {
  prefetch(own_.upcoming());
  ++stamp_;
  set_.members.clear();
  set_.finished_at = NodeId::None;
  unscanned_.clear();
  for (const NodeId start : starts) scan(start);
}

void SetGatherer::follow_jumps() {
  while (!unscanned_.empty()) {
    const NodeId target = unscanned_.back();
    unscanned_.pop_back();
    scan(target);
  }
}

void SetGatherer::scan(NodeId start) {
  const Terms& terms = *session_.terms;
  for (NodeId at = start; at < terms.end_of(start);) {
    ++visits_;
    if (!loops_.empty() && std::exchange(loops_[offset(at)].visited, stamp_) == stamp_) {
      at = terms.end_of(at);
    } else if (is_own(at)) {
      set_.members.push_back(at);
      at = terms.end_of(at);
    } else if (!has_part_after(at)) {
      set_.finished_at = std::min(set_.finished_at, at);
      at = terms.end_of(at);
    } else if (run_ends_[offset(at)] != at) {
      at = std::min(run_ends_[offset(at)], own_.next_from(at));
    } else {
      if (const NodeId target = session_.jump_target(at); target != NodeId::None)
        unscanned_.push_back(target);
      ++at;
    }
  }
}

}  // namespace lc
