// A role cannot tell apart the points that one sequence of its own actions leads to. So its
// behaviour is the session made deterministic over those actions: each state is a set of points,
// and each label leads to the set of the branches that carry it. The role is projectable exactly if
// the duties in every set agree. Outside `rec` one path leads to a point, so each point is in one
// set and the construction is linear. Inside, a set can come up again and is then recognised by its
// members; there can be exponentially many of those, which is what the bound is for.

#include "projection/projector.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <span>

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
  gatherer_.prepare(session);
}

Projectability Projector::project(Role role, std::uint64_t bound, LocalType* type) {
  return explore(role, bound, type, nullptr);
}

void Projector::for_each_set(Role role, const SetVisitor& visit) {
  [[maybe_unused]] const Projectability verdict =
      explore(role, std::numeric_limits<std::uint64_t>::max(), nullptr, &visit);
  assert(verdict == Projectability::Projectable);
}

Projectability Projector::for_each_conflict(Role role, std::uint64_t bound,
                                            const SetVisitor& visit) {
  return explore(role, bound, nullptr, nullptr, &visit);
}

Projectability Projector::explore(Role role, std::uint64_t bound, LocalType* type,
                                  const SetVisitor* visit, const SetVisitor* conflicts) {
  Projectability verdict = Projectability::Projectable;
  role_ = role;
  gatherer_.select(role);
  states_.assign(1, {0, 1, LocalState::Initial});
  starts_.assign(1, session_.root);
  states_by_members_.clear();
  states_by_outline_.clear();
  if (type != nullptr) type->states.clear();
  constexpr std::uint64_t kVisitsPerNode = 16;
  const std::uint64_t free_visits = kVisitsPerNode * gatherer_.node_count();
  // Depth first, to follow the storage order.
  for (unexplored_.assign(1, LocalState::Initial); !unexplored_.empty();) {
    current_ = unexplored_.back();
    unexplored_.pop_back();
    const std::optional<LocalState> twin = gather(current_);
    const LocalState first_successor = states_.limit();
    if (!twin || (twin == current_ && !add_successors(current_))) {
      verdict = Projectability::Unprojectable;
      if (conflicts == nullptr) break;
      (*conflicts)(gatherer_.set());
      states_.resize(ordinal(first_successor));
    }
    if (visit != nullptr && twin == current_ && !members().empty()) (*visit)(gatherer_.set());
    if (type != nullptr) record(current_, *twin, first_successor, *type);
    for (std::size_t next = states_.size(); next-- > ordinal(first_successor);) {
      unexplored_.push_back(id_at<LocalState>(next));
    }
    if (gatherer_.visits() - std::min(gatherer_.visits(), free_visits) > bound)
      return verdict == Projectability::Projectable ? Projectability::Inconclusive : verdict;
  }
  return verdict;
}

// The first state with the same set, which may be this one; nothing if the duties disagree.
std::optional<LocalState> Projector::gather(LocalState state) {
  gatherer_.gather_ahead(
      std::span(starts_).subspan(states_[state].first_start, states_[state].start_count));
  LocalState* twin_of_outline = nullptr;
  // In a server's loop every branch leads back to the same wide set, which is gathered only once.
  if (!gatherer_.pending_jumps().empty() && gatherer_.set().finished_at == NodeId::None) {
    std::vector<NodeId> outline = members();
    outline.push_back(NodeId::None);
    std::ranges::copy(gatherer_.pending_jumps(), std::back_inserter(outline));
    const auto [entry, is_new] = states_by_outline_.try_emplace(std::move(outline));
    if (!is_new) return entry->second;
    twin_of_outline = &entry->second;
  }
  gatherer_.follow_jumps();
  if (!members_agree()) return std::nullopt;
  const LocalState twin = first_state_with_same_members(state);
  if (twin_of_outline != nullptr) *twin_of_outline = twin;
  return twin;
}

bool Projector::members_agree() {
  if (members().empty()) return true;
  const NodeId leader = members().front();
  // A role that only has connections to accept is not waiting, so none has to come.
  const auto is_offered_connection = [&](NodeId member) {
    return (*session_.terms)[member].is_connection() &&
           (*session_.terms)[member].receiver() == role_;
  };
  const NodeId finished_at = gatherer_.set().finished_at;
  if (finished_at != NodeId::None && !std::ranges::all_of(members(), is_offered_connection)) {
    return clash(leader, finished_at);
  }
  const Duty duty = duty_at(session_, leader, role_);
  for (std::size_t i = 1; i < members().size(); ++i) {
    if (duty_at(session_, members()[i], role_) != duty) return clash(leader, members()[i]);
  }
  return true;
}

LocalState Projector::first_state_with_same_members(LocalState state) {
  const auto can_recur = [&](NodeId member) { return gatherer_.can_recur(member); };
  if (members().empty() || !std::ranges::all_of(members(), can_recur)) return state;
  std::ranges::sort(gatherer_.set().members);
  return states_by_members_.try_emplace(members(), state).first->second;
}

bool Projector::add_successors(LocalState state) {
  const Terms& terms = *session_.terms;
  if (members().empty() || terms[members().front()].is(Kind::Call)) return true;
  ++stamp_;
  const NodeId leader = members().front();
  const bool sends = terms[leader].sender() == role_;
  const std::size_t first_successor = states_.size();
  for (const NodeId member : members()) {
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
    assert(successor.start_count > 0);
    successor.first_start = static_cast<std::uint32_t>(starts_.size());
    starts_.resize(starts_.size() + std::exchange(successor.start_count, 0));
  }
  for (const NodeId member : members()) {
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
  if (!members().empty()) recorded.duty = duty_at(session_, members().front(), role_);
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
