#include "projection/projector.hpp"

namespace lc {

Duty duty_at(const Session& session, NodeId point, Role role) {
  if (!session.is_own(point, role)) return {};
  const Node& node = (*session.terms)[point];
  if (node.is(Kind::Call)) return {Duty::Type::Open, Role::None, session.callee(point)};
  if (node.sender() == role) return {Duty::Type::Send, node.receiver()};
  return {Duty::Type::Receive, node.sender()};
}

void Projector::prepare(const Session& session) {
  session_ = session;
  own_.index(session);
  loops_.clear();
  run_ends_.resize(offset(session.end()));
  bool has_variables = false;
  for (NodeId at = session.end(); at != session.root;) {
    const Node& node = (*session.terms)[--at];
    const bool is_single = node.is(Kind::Interaction) && session.terms->has_one_child(at);
    run_ends_[offset(at)] = is_single ? run_ends_[offset(at + 1)] : at;
    has_variables = has_variables || node.is(Kind::Variable);
  }
  if (has_variables) find_loops();
}

void Projector::find_loops() {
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
    loop.inside_rec = at < rec_end;
  }
}

bool Projector::has_part_after(NodeId point) {
  const NodeId future = loops_.empty() ? point : loops_[offset(point)].future;
  return own_.next_from(future) < session_.terms->end_of(future);
}

Projectability Projector::project(Role role, std::uint64_t bound, LocalType* type) {
  role_ = role;
  own_.select(role);
  states_.assign(1, {0, 1, LocalState::Initial});
  starts_.assign(1, session_.root);
  states_in_loops_.clear();
  visits_ = 0;
  if (type != nullptr) type->states.clear();
  constexpr std::uint64_t kVisitsPerNode = 16;
  const std::uint64_t free_visits = kVisitsPerNode * run_ends_.size();

  // Depth first, to follow the storage order.
  for (unexplored_.assign(1, LocalState::Initial); !unexplored_.empty();) {
    current_ = unexplored_.back();
    unexplored_.pop_back();
    prefetch(own_.upcoming());
    gather_members(current_);
    if (!members_agree()) return Projectability::Unprojectable;
    const LocalState twin = first_state_with_same_members(current_);
    const LocalState first_successor = states_.limit();
    if (twin == current_ && !add_successors(current_)) return Projectability::Unprojectable;
    if (type != nullptr) record(current_, twin, first_successor, *type);
    for (std::size_t next = states_.size(); next-- > ordinal(first_successor);)
      unexplored_.push_back(id_at<LocalState>(next));
    if (visits_ > free_visits && visits_ - free_visits > bound) return Projectability::Inconclusive;
  }
  return Projectability::Projectable;
}

// With many roles, one role's points lie far apart, and each would be a cache miss.
inline void Projector::prefetch(NodeId point) const {
  if (point == NodeId::None) return;
  const Node* const node = &(*session_.terms)[point];
  __builtin_prefetch(node);
  __builtin_prefetch(node + 1);
  __builtin_prefetch(&run_ends_[offset(point)]);
  if (loops_.empty()) return;
  __builtin_prefetch(&loops_[offset(point)]);
  __builtin_prefetch(&loops_[offset(point)] + 1);
}

// Members are the role's next own points. One point after which it has no part is noted too.
void Projector::gather_members(LocalState state) {
  ++stamp_;
  members_.clear();
  idle_point_ = NodeId::None;
  for (std::uint32_t i = 0; i < states_[state].start_count; ++i) {
    scan(starts_[states_[state].first_start + i]);
  }
  while (!unscanned_.empty()) {
    const NodeId binder = unscanned_.back();
    unscanned_.pop_back();
    scan(binder);
  }
}

void Projector::scan(NodeId start) {
  const Terms& terms = *session_.terms;
  for (NodeId at = start; at < terms.end_of(start);) {
    ++visits_;
    if (!loops_.empty() && std::exchange(loops_[offset(at)].visited, stamp_) == stamp_) {
      at = terms.end_of(at);
    } else if (session_.is_own(at, role_)) {
      members_.push_back(at);
      at = terms.end_of(at);
    } else if (!has_part_after(at)) {
      idle_point_ = std::min(idle_point_, at);
      at = terms.end_of(at);
    } else if (run_ends_[offset(at)] != at) {
      // Skipping other roles' single messages keeps the cost for all roles together near linear.
      at = std::min(run_ends_[offset(at)], own_.next_from(at));
    } else {
      if (terms[at].is(Kind::Variable)) unscanned_.push_back(session_.binder(at));
      ++at;
    }
  }
}

bool Projector::members_agree() {
  if (members_.empty()) return true;
  if (idle_point_ != NodeId::None) return clash(members_.front(), idle_point_);
  const Duty duty = duty_at(session_, members_.front(), role_);
  for (std::size_t i = 1; i < members_.size(); ++i) {
    if (duty_at(session_, members_[i], role_) != duty) return clash(members_.front(), members_[i]);
  }
  return true;
}

// Only one path leads to a point outside rec, so only states inside loops can come up again.
LocalState Projector::first_state_with_same_members(LocalState state) {
  const auto inside_rec = [&](NodeId member) { return loops_[offset(member)].inside_rec; };
  if (loops_.empty() || members_.empty() || !std::ranges::all_of(members_, inside_rec))
    return state;
  std::ranges::sort(members_);
  return states_in_loops_.try_emplace(members_, state).first->second;
}

bool Projector::add_successors(LocalState state) {
  const Terms& terms = *session_.terms;
  if (members_.empty() || terms[members_.front()].is(Kind::Call)) return true;
  const NodeId leader = members_.front();
  const bool sends = terms[leader].sender() == role_;
  const std::size_t first_successor = states_.size();
  for (const NodeId member : members_) {
    std::size_t width = 0;
    for (const NodeId branch : terms.children(member)) {
      const Message message = terms[branch].message();
      if (label_uses_.limit() <= message.label) label_uses_.resize(ordinal(message.label) + 1);
      LabelUse& use = label_uses_[message.label];
      if (use.stamp != stamp_) {
        if (sends && member != leader) return clash(leader, member);
        use = {stamp_, states_.limit(), member, message.sort};
        states_.push_back({0, 0, state});
      }
      if (use.sort != message.sort) return clash(use.first_member, member);
      ++states_[use.successor].start_count;
      ++width;
    }
    if (sends && width != states_.size() - first_successor) return clash(leader, member);
  }
  fill_starts(first_successor);
  return true;
}

void Projector::fill_starts(std::size_t first_successor) {
  const Terms& terms = *session_.terms;
  for (std::size_t i = first_successor; i < states_.size(); ++i) {
    State& successor = states_[id_at<LocalState>(i)];
    successor.first_start = static_cast<std::uint32_t>(starts_.size());
    starts_.resize(starts_.size() + std::exchange(successor.start_count, 0));
  }
  for (const NodeId member : members_) {
    for (const NodeId branch : terms.children(member)) {
      State& successor = states_[label_uses_[terms[branch].message().label].successor];
      starts_[successor.first_start + successor.start_count++] = branch;
    }
  }
}

void Projector::record(LocalState state, LocalState twin, LocalState first_successor,
                       LocalType& type) {
  type.states.resize(states_.size());
  if (twin != state) {
    type.states[state].alias_of = twin;
    return;
  }
  LocalType::State& recorded = type.states[state];
  if (!members_.empty()) recorded.duty = duty_at(session_, members_.front(), role_);
  recorded.first_move = first_successor;
  recorded.move_count = ordinal(states_.limit()) - ordinal(first_successor);
  for (std::size_t i = ordinal(first_successor); i < states_.size(); ++i) {
    const auto successor = id_at<LocalState>(i);
    type.states[successor].incoming =
        (*session_.terms)[starts_[states_[successor].first_start]].message();
  }
}

bool Projector::clash(NodeId first, NodeId second) {
  clash_ = std::minmax(first, second);
  return false;
}

Projector::Conflict Projector::conflict() const {
  Conflict result{clash_.first, clash_.second, {}};
  for (LocalState at = current_; at != LocalState::Initial; at = states_[at].parent) {
    result.labels.push_back((*session_.terms)[starts_[states_[at].first_start]].message().label);
  }
  std::ranges::reverse(result.labels);
  return result;
}

}  // namespace lc
