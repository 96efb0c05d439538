// "Precedes" is transitive, so it is enough to check the pairs of visible events that the input
// links by hidden steps alone: sites, openings, and a role's own order. For each visible event, the
// judge follows every continuation and keeps what each role knows of that event, on both sides. A
// role that has learnt of it by hidden steps is *pending*, and must know of it in the output by its
// next visible event. From then on it is *covered*: it knows of that later event, which is followed
// in its turn. An opening precedes everything after it, so a call either makes every role pending
// or ends the search.
//
// Knowledge and the two states decide all that follows, so remembering them wherever paths meet
// makes the search exact with loops. On a tree, the events of one role are pending for another role
// on separate stretches, so the cost is linear for a fixed number of roles. With many roles, two
// kinds of event are not followed at all. If the event's role never takes a hidden step, no other
// role becomes pending. And as long as the output has each hidden step of the input, in the same
// order, every pending role knows in the output too.

#include "roles/order/order.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

#include "core/syntax/spelling.hpp"

namespace lc {

namespace {

template <class Step>
Step step_at(const Analysed& side, const Openers& openers, NodeId at) {
  const Node& node = side.protocol()[at];
  if (node.is(Kind::Call)) return {openers[side.callee(at)], Role::None};
  return {node.sender(), node.receiver()};
}

}  // namespace

std::string describe(const LostOrder& lost) {
  return fmt::format("{} {} {} without waiting for {} to {} {}", spell_name(lost.later.role),
                     lost.later.is_send ? "sends" : "receives", lost.later.message,
                     spell_name(lost.earlier.role), lost.earlier.is_send ? "send" : "receive",
                     lost.earlier.message);
}

std::string describe(const OtherStarter& starters) {
  return fmt::format("the output is started by {}, and the input by {}", spell_name(starters.after),
                     starters.before.empty() ? "no role" : spell_name(starters.before));
}

OrderJudge::Finding OrderJudge::judge(const Analysed& input, const Analysed& output,
                                      std::optional<std::uint64_t> max_states) {
  if (input.protocol() == output.protocol()) return Kept();
  const NameTable<Role>& names = output.protocol().names().roles;
  find_openers(input, input_openers_);
  find_openers(output, output_openers_);
  const Role before = input_openers_[DeclId::Entry];
  const Role after = output_openers_[DeclId::Entry];
  if (after != Role::None && after != before)
    return OtherStarter{before == Role::None ? "" : names[before], names[after]};

  constexpr std::uint64_t kBaseStates = 1'000'000;
  constexpr std::uint64_t kStatesPerNode = 4;
  states_left_ = max_states.value_or(kBaseStates + kStatesPerNode * input.protocol().node_count());
  if (!lockstep_.build(input, output, states_left_)) return BoundHit();
  states_left_ -= lockstep_.states().size();
  roles_.assign(names.size(), {});

  find_risks();
  changes_.clear();
  pending_ = 0;
  seen_.clear();
  for (std::size_t move = 1; move < lockstep_.moves().size(); ++move) {
    if (!leads_to_gap_[move]) continue;
    for (const bool is_send : {false, true}) {
      if (std::optional<LostOrder> lost = follow(id_at<MoveId>(move), is_send)) return *lost;
      if (seen_.size() > states_left_) return BoundHit();
    }
  }
  return Kept();
}

template <class Visit>
void OrderJudge::for_each_input_step(const Lockstep::Move& move, Visit visit) const {
  lockstep_.for_each_hidden_input(
      move, [&](NodeId at) { visit(step_at<HiddenStep>(lockstep_.input(), input_openers_, at)); },
      Lockstep::Aliases::Skipped);
}

template <class Visit>
void OrderJudge::for_each_output_step(const Lockstep::Move& move, Visit visit) const {
  lockstep_.for_each_hidden_output(
      move, [&](NodeId at) { visit(step_at<HiddenStep>(lockstep_.output(), output_openers_, at)); },
      Lockstep::Aliases::Skipped);
}

void OrderJudge::find_risks() {
  const IdMap<MoveId, Lockstep::Move>& moves = lockstep_.moves();
  tells_others_.assign(roles_.size(), false);
  leads_to_gap_.assign(moves.size(), false);
  std::vector<MoveId> marked;
  // The moves into each state, as linked lists; the start is in none, and ends them.
  IdMap<Lockstep::StateId, MoveId> first_into(lockstep_.states().size(), MoveId::Start);
  IdMap<MoveId, MoveId> next_into(moves.size(), MoveId::Start);
  for (const MoveId id : moves.ids()) {
    if (id == MoveId::Start || moves[id].to == Lockstep::StateId::None) continue;
    next_into[id] = std::exchange(first_into[moves[id].to], id);
    output_steps_.clear();
    for_each_output_step(moves[id], [&](HiddenStep step) { output_steps_.push_back(step); });
    auto unmatched = output_steps_.begin();
    bool has_gap = false;
    for_each_input_step(moves[id], [&](HiddenStep step) {
      tells_others_[ordinal(step.sender)] = true;
      unmatched = std::find(unmatched, output_steps_.end(), step);
      has_gap = has_gap || unmatched == output_steps_.end();
      if (!has_gap) ++unmatched;
    });
    if (has_gap) marked.push_back(id);
  }
  while (!marked.empty()) {
    const MoveId id = marked.back();
    marked.pop_back();
    leads_to_gap_[ordinal(id)] = true;
    for (MoveId earlier = std::exchange(first_into[moves[id].from], MoveId::Start);
         earlier != MoveId::Start; earlier = next_into[earlier])
      marked.push_back(earlier);
  }
}

std::optional<LostOrder> OrderJudge::follow(MoveId origin, bool is_send) {
  const Protocol& input = lockstep_.input().protocol();
  const Node& first = input[lockstep_.states()[lockstep_.moves()[origin].from].input];
  const Role actor = is_send ? first.sender() : first.receiver();
  if (!tells_others_[ordinal(actor)]) return std::nullopt;
  undo_to(0);
  assert(pending_ == 0);
  set(actor, {.in_input = InInput::Pending, .in_output = true});
  if (is_send) set(first.receiver(), {.in_input = InInput::Covered, .in_output = true});
  for (unexplored_.assign(1, {origin, changes_.size(), 0});
       !unexplored_.empty() && seen_.size() <= states_left_;) {
    const Frame frame = unexplored_.back();
    unexplored_.pop_back();
    undo_to(frame.changes);
    path_.resize(frame.depth);
    path_.push_back(frame.move);
    const Lockstep::Move& move = lockstep_.moves()[frame.move];
    if (move.to == Lockstep::StateId::None || !pass_hidden_steps(move)) continue;
    const Lockstep::State& state = lockstep_.states()[move.to];
    if (const Role hasty = pass_interaction(input[state.input]); hasty != Role::None)
      return explain(is_send, hasty);
    if (pending_ == 0 || (state.reached_twice && !is_new(move.to))) continue;
    for (std::uint32_t next = state.last_move; next-- > state.first_move;) {
      unexplored_.push_back({MoveId{next}, changes_.size(), path_.size()});
    }
  }
  return std::nullopt;
}

// False if nothing is left to check on this path.
bool OrderJudge::pass_hidden_steps(const Lockstep::Move& move) {
  // An opening precedes everything after it.
  bool all_know = false;
  for_each_output_step(move, [&](HiddenStep step) {
    if (!roles_[step.sender].in_output) return;
    if (step.receiver == Role::None) {
      all_know = true;
    } else {
      set(step.receiver, {.in_input = roles_[step.receiver].in_input, .in_output = true});
    }
  });
  if (all_know) return false;

  bool all_are_covered = false;
  for_each_input_step(move, [&](HiddenStep step) {
    if (step.receiver != Role::None) return pass_in_input(step.sender, step.receiver);
    all_are_covered = all_are_covered || roles_[step.sender].in_input == InInput::Covered;
    if (all_are_covered || !roles_[step.sender].is_pending()) return;
    for (const Role role : roles_.ids()) pass_in_input(step.sender, role);
  });
  return !all_are_covered && pending_ > 0;
}

void OrderJudge::pass_in_input(Role sender, Role receiver) {
  set(receiver, {.in_input = std::max(roles_[sender].in_input, roles_[receiver].in_input),
                 .in_output = roles_[receiver].in_output});
}

Role OrderJudge::pass_interaction(const Node& interaction) {
  const Knowledge sender = roles_[interaction.sender()];
  // When it receives, a role knows what it knew and what the sender did.
  const Knowledge receiver = {
      .in_input = std::max(sender.in_input, roles_[interaction.receiver()].in_input),
      .in_output = sender.in_output || roles_[interaction.receiver()].in_output};
  if (sender.is_pending() && !sender.in_output) return interaction.sender();
  if (roles_[interaction.receiver()].is_pending() && !receiver.in_output)
    return interaction.receiver();
  const auto covered = [](Knowledge knowledge) {
    if (knowledge.is_pending()) knowledge.in_input = InInput::Covered;
    return knowledge;
  };
  set(interaction.sender(), covered(sender));
  set(interaction.receiver(), covered(receiver));
  return Role::None;
}

bool OrderJudge::is_new(Lockstep::StateId state) {
  std::vector<std::uint32_t> key;
  for (const auto& [role, before] : changes_) {
    if (before != Knowledge()) continue;
    const Knowledge now = roles_[role];
    key.push_back(ordinal(role) * 8 + static_cast<std::uint32_t>(now.in_input) * 2 +
                  (now.in_output ? 1U : 0U));
  }
  std::ranges::sort(key);
  key.push_back(ordinal(state));
  return seen_.insert(std::move(key)).second;
}

void OrderJudge::set(Role role, Knowledge knowledge) {
  if (roles_[role] == knowledge) return;
  changes_.emplace_back(role, roles_[role]);
  pending_ = pending_ + (knowledge.is_pending() ? 1 : 0) - (roles_[role].is_pending() ? 1 : 0);
  roles_[role] = knowledge;
}

void OrderJudge::undo_to(std::size_t changes) {
  for (; changes_.size() > changes; changes_.pop_back()) {
    const auto [role, before] = changes_.back();
    pending_ = pending_ + (before.is_pending() ? 1 : 0) - (roles_[role].is_pending() ? 1 : 0);
    roles_[role] = before;
  }
}

LostOrder::Event OrderJudge::event(MoveId move, bool is_send) const {
  const Protocol& input = lockstep_.input().protocol();
  const Node& interaction = input[lockstep_.states()[lockstep_.moves()[move].from].input];
  return {input.names().roles[is_send ? interaction.sender() : interaction.receiver()], is_send,
          lockstep_.action(move),
          spell_message(input.names(), input[lockstep_.moves()[move].input].message())};
}

LostOrder OrderJudge::explain(bool earlier_is_send, Role hasty) const {
  const Lockstep::State& last = lockstep_.states()[lockstep_.moves()[path_.back()].to];
  Trace trace = lockstep_.trace_through(path_.front());
  for (std::size_t k = 1; k < path_.size(); ++k) trace.push_back(lockstep_.action(path_[k]));
  return {
      std::move(trace), event(path_.front(), earlier_is_send),
      event(MoveId{last.first_move}, lockstep_.input().protocol()[last.input].sender() == hasty)};
}

std::vector<NodeId> OrderJudge::way_of_loss() const {
  std::vector<NodeId> way;
  for (const MoveId id : path_) {
    const Lockstep::Move& move = lockstep_.moves()[id];
    lockstep_.for_each_hidden_input(move, [&](NodeId at) { way.push_back(at); });
    way.push_back(lockstep_.states()[move.to].input);
  }
  return way;
}

}  // namespace lc
