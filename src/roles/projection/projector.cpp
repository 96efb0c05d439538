// A role cannot tell apart the points that one sequence of its own events leads to. So its machine
// is the session made deterministic over those events: each state is a set of points, and each
// event leads to the set of the branches that carry it. The role is projectable exactly if the
// duties in every set agree. In a tree outside `rec` one path leads to a point, so each point is in
// one set and the construction is linear. Where paths meet, a set can come up again and is then
// recognised by its members; there can be exponentially many of those, which is what the bound is
// for.

#include "roles/projection/projector.hpp"

#include <algorithm>
#include <cassert>
#include <limits>

#include "roles/projection/overtaking.hpp"

namespace lc {

Duty duty_at(const Session& session, NodeId point, Role role) {
  const Node& node = (*session.terms)[point];
  if (node.is(Kind::Call) && session.spans_calls())
    return {session.opener(point) == role ? Duty::Type::Open : Duty::Type::Join};
  if (!session.is_own(point, role)) return {};
  if (node.is(Kind::Call)) return {Duty::Type::Open, Role::None, session.callee(point)};
  if (node.sender() == role) return {Duty::Type::Send, node.receiver()};
  return {Duty::Type::Receive, node.sender()};
}

std::size_t Projector::PointsHash::operator()(const std::vector<NodeId>& points) const {
  std::uint64_t digest = 0;
  for (const NodeId point : points) digest = scramble(digest + ordinal(point) + 1);
  return static_cast<std::size_t>(digest);
}

void Projector::prepare(const Session& session) {
  session_ = session;
  gatherer_.prepare(session);
}

Projectability Projector::project(Role role, std::uint64_t bound, RoleMachine* machine) {
  return explore(role, {bound, OnConflict::Stop, machine});
}

bool Projector::build(Role role, std::uint64_t bound, RoleMachine& machine,
                      std::span<const NodeId> starts) {
  return explore(role, {bound, OnConflict::GoOn, &machine, nullptr, starts}) !=
         Projectability::Inconclusive;
}

void Projector::for_each_set(Role role, const SetVisitor& visit) {
  [[maybe_unused]] const Projectability verdict =
      explore(role, {std::numeric_limits<std::uint64_t>::max(), OnConflict::Stop, nullptr, &visit});
  assert(verdict == Projectability::Projectable);
}

Projectability Projector::for_each_conflict(Role role, std::uint64_t bound,
                                            const SetVisitor& visit) {
  return explore(role, {bound, OnConflict::Skip, nullptr, &visit});
}

Projectability Projector::explore(Role role, const Request& request) {
  role_ = role;
  gatherer_.select(role);
  start_paths(request);
  state_count_ = 0;
  // Clearing a table takes as long as the largest role so far made it.
  if (!states_by_points_.empty()) states_by_points_ = decltype(states_by_points_)();
  if (!states_by_only_member_.empty()) states_by_only_member_ = decltype(states_by_only_member_)();
  final_state_.reset();
  had_other_conflict_ = false;
  if (request.machine != nullptr) {
    request.machine->states.clear();
    request.machine->moves.clear();
    request.machine->entrances.clear();
  }
  constexpr std::uint64_t kVisitsPerNode = 16;
  const std::uint64_t free_visits = kVisitsPerNode * gatherer_.node_count();
  budget_ = std::max(request.bound, request.bound + free_visits);
  has_given_up_ = false;
  Projectability verdict = Projectability::Projectable;
  // Depth first, to follow the storage order.
  while (!unexplored_.empty()) {
    current_ = unexplored_.back();
    unexplored_.pop_back();
    const LocalState state = gather();
    if (request.machine != nullptr && ordinal(current_) >= start_count_) {
      request.machine->moves[ordinal(current_) - start_count_].next = state;
    } else if (request.machine != nullptr && current_ != PathId::Empty) {
      request.machine->entrances.push_back(state);
    }
    if (ordinal(state) == state_count_ && !expand(request)) {
      verdict = Projectability::Unprojectable;
      if (request.on_conflict == OnConflict::Stop) break;
    }
    if (has_given_up_ || gatherer_.visits() > budget_)
      return verdict == Projectability::Unprojectable && request.on_conflict == OnConflict::Skip
                 ? verdict
                 : Projectability::Inconclusive;
  }
  return verdict;
}

void Projector::start_paths(const Request& request) {
  starts_.assign(1, session_.root);
  starts_.insert(starts_.end(), request.further_starts.begin(), request.further_starts.end());
  start_count_ = starts_.size();
  paths_.clear();
  unexplored_.clear();
  for (std::uint32_t k = 0; k < start_count_; ++k) {
    paths_.push_back({PathId::Empty, k, 1});
    unexplored_.push_back(id_at<PathId>(start_count_ - 1 - k));
  }
}

// The state of the current path's set, which is the next unused one if the set is new.
LocalState Projector::gather() {
  gatherer_.gather_ahead(
      std::span(starts_).subspan(paths_[current_].first_start, paths_[current_].start_count));
  // In a server's loop every branch leads back to the same wide set, which is gathered only once.
  std::vector<NodeId> outline;
  if (!gatherer_.pending_jumps().empty()) {
    outline = members();
    outline.insert(outline.end(), gatherer_.set().finished_at == NodeId::None ? 1 : 2,
                   NodeId::None);
    std::ranges::copy(gatherer_.pending_jumps(), std::back_inserter(outline));
    if (const auto known = states_by_points_.find(outline); known != states_by_points_.end())
      return known->second;
  }
  gatherer_.follow_jumps();
  const LocalState state = state_of_members();
  if (!outline.empty()) states_by_points_.emplace(std::move(outline), state);
  return state;
}

LocalState Projector::state_of_members() {
  const LocalState unused{state_count_};
  if (members().empty()) return *(final_state_ = final_state_.value_or(unused));
  if (!std::ranges::all_of(members(), [&](NodeId member) { return gatherer_.can_recur(member); }))
    return unused;
  const bool may_be_done = gatherer_.set().finished_at != NodeId::None;
  if (members().size() == 1 && !may_be_done)
    return states_by_only_member_.try_emplace(members().front(), unused).first->second;
  std::ranges::sort(gatherer_.set().members);
  std::vector<NodeId> key = members();
  if (may_be_done) key.push_back(NodeId::None);
  return states_by_points_.try_emplace(std::move(key), unused).first->second;
}

// False if the duties disagree.
bool Projector::expand(const Request& request) {
  ++state_count_;
  const PathId first_successor = paths_.limit();
  clash_.reset();
  moves_.clear();
  if (!members().empty()) {
    if (!session_.spans_calls()) check_members();
    if (!clash_ || request.on_conflict == OnConflict::GoOn) add_successors();
    if (request.visit != nullptr && clash_.has_value() == (request.on_conflict == OnConflict::Skip))
      (*request.visit)(gatherer_.set());
  }
  if (clash_ && request.on_conflict != OnConflict::GoOn)
    paths_.erase(paths_.begin() + ordinal(first_successor), paths_.end());
  if (request.machine != nullptr) record(first_successor, *request.machine);
  for (std::size_t next = paths_.size(); next-- > ordinal(first_successor);)
    unexplored_.push_back(id_at<PathId>(next));
  return !clash_;
}

bool Projector::only_accepts() const {
  return std::ranges::all_of(members(), [&](NodeId member) {
    return (*session_.terms)[member].is_connection() &&
           (*session_.terms)[member].receiver() == role_;
  });
}

void Projector::check_members() {
  const NodeId leader = members().front();
  if (const NodeId finished_at = gatherer_.set().finished_at; finished_at != NodeId::None) {
    // A role that only has connections to accept is not waiting, so none has to come.
    if (!only_accepts()) return clash(leader, finished_at);
    for (const NodeId member : members()) {
      const std::optional<bool> overtakes =
          gatherer_.has_calls() ? invitation_can_overtake(session_, member, budget_) : false;
      has_given_up_ = has_given_up_ || !overtakes;
      if (overtakes == true) return clash(member, finished_at, Cause::Overtaking);
    }
  }
  const Duty duty = duty_at(session_, leader, role_);
  for (const NodeId member : std::span(members()).subspan(1)) {
    const Duty other = duty_at(session_, member, role_);
    if (other != duty)
      clash(leader, member,
            duty.type == Duty::Type::Receive && other.type == duty.type ? Cause::SeveralSenders
                                                                        : Cause::Duties);
  }
}

void Projector::add_successors() {
  const Terms& terms = *session_.terms;
  ++stamp_;
  further_events_.clear();
  steps_.clear();
  const std::size_t first_successor = paths_.size();
  std::size_t leaders_events = 0;
  for (const NodeId member : members()) {
    const std::size_t steps_before = steps_.size();
    if (terms[member].is(Kind::Call)) {
      steps_.emplace_back(successor_by(member, duty_at(session_, member, role_), member),
                          session_.jump_target(member));
      continue;
    }
    for (const NodeId interaction : terms.interactions_at(member)) {
      const Duty duty = duty_at(session_, interaction, role_);
      for (const NodeId branch : terms.children(interaction))
        steps_.emplace_back(successor_by(member, duty, branch), branch);
    }
    if (member == members().front()) leaders_events = steps_.size();
    // Whoever sends has to have the same choice at every point.
    if (terms[member].sender() == role_ && (steps_.size() - steps_before != leaders_events ||
                                            paths_.size() - first_successor != leaders_events))
      clash(members().front(), member);
  }
  std::erase_if(steps_, [](const auto& step) { return step.second == NodeId::None; });
  for (const auto& [successor, start] : steps_) ++paths_[successor].start_count;
  for (Path& successor : std::span(paths_).subspan(first_successor)) {
    successor.first_start = static_cast<std::uint32_t>(starts_.size());
    starts_.resize(starts_.size() + std::exchange(successor.start_count, 0));
  }
  for (const auto& [successor, start] : steps_)
    starts_[paths_[successor].first_start + paths_[successor].start_count++] = start;
}

Projector::PathId Projector::successor_by(NodeId member, Duty duty, NodeId point) {
  const Message message = duty.has_message() ? (*session_.terms)[point].message() : Message();
  if (label_uses_.limit() <= message.label) label_uses_.resize(ordinal(message.label) + 1);
  LabelUse& use = label_uses_[message.label];
  PathId successor = paths_.limit();
  if (use.stamp != stamp_) {
    use = {stamp_, successor, duty, message.sort};
  } else if (use.duty == duty && use.sort == message.sort) {
    return use.successor;
  } else {
    if (use.duty == duty) clash(paths_[use.successor].member, member);
    successor =
        further_events_.try_emplace({duty, message.label, message.sort}, successor).first->second;
  }
  if (successor == paths_.limit()) {
    paths_.push_back({current_, 0, 0, member, point});
    moves_.push_back({duty, message, point});
  }
  return successor;
}

// Each path but the empty ones is the move that ends it.
void Projector::record([[maybe_unused]] PathId first_successor, RoleMachine& machine) const {
  assert(machine.states.size() + 1 == state_count_ &&
         machine.moves.size() + start_count_ == ordinal(first_successor));
  const bool may_be_done = members().empty() || gatherer_.set().finished_at != NodeId::None;
  machine.states.push_back({static_cast<std::uint32_t>(machine.moves.size()),
                            static_cast<std::uint32_t>(moves_.size()), may_be_done,
                            !members().empty() && only_accepts(), clash_.has_value()});
  machine.moves.insert(machine.moves.end(), moves_.begin(), moves_.end());
}

void Projector::clash(NodeId first, NodeId second, Cause cause) {
  had_other_conflict_ = had_other_conflict_ || cause != Cause::SeveralSenders;
  if (!clash_) clash_ = {std::min(first, second), std::max(first, second), cause};
}

Projector::Conflict Projector::conflict() const {
  const Terms& terms = *session_.terms;
  Conflict result = clash_.value();
  for (PathId at = current_; at != PathId::Empty; at = paths_[at].parent) {
    const Path& path = paths_[at];
    result.messages.emplace_back(
        duty_at(session_, terms.interaction_with(path.member, path.point), role_).peer,
        terms[path.point].message().label);
  }
  std::ranges::reverse(result.messages);
  return result;
}

}  // namespace lc
