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
// on separate stretches, so the cost is linear for a fixed number of roles.

#include "semantics/order.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

#include "syntax/spelling.hpp"

namespace lc {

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
  changes_.clear();
  pending_ = 0;
  seen_.clear();
  for (std::size_t move = 1; move < lockstep_.moves().size(); ++move) {
    for (const bool is_send : {false, true}) {
      if (std::optional<LostOrder> lost = follow(id_at<MoveId>(move), is_send)) return *lost;
      if (seen_.size() > states_left_) return BoundHit();
    }
  }
  return Kept();
}

std::optional<LostOrder> OrderJudge::follow(MoveId origin, bool is_send) {
  const Protocol& input = lockstep_.input().protocol();
  const Node& first = input[lockstep_.states()[lockstep_.moves()[origin].from].input];
  undo_to(0);
  assert(pending_ == 0);
  set(first.receiver(), {.pending = !is_send, .covered = is_send, .in_output = true});
  if (is_send) set(first.sender(), {.pending = true, .in_output = true});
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
  bool settled = false;
  const Analysed& output = lockstep_.output();
  lockstep_.for_each_hidden_output(move, [&](NodeId at) {
    const Node& node = output.protocol()[at];
    if (node.is(Kind::Call)) {
      settled = settled || roles_[output_openers_[output.callee(at)]].in_output;
    } else if (roles_[node.sender()].in_output) {
      set(node.receiver(),
          {roles_[node.receiver()].pending, roles_[node.receiver()].covered, true});
    }
  });
  if (settled) return false;
  const Analysed& input = lockstep_.input();
  lockstep_.for_each_hidden_input(move, [&](NodeId at) {
    const Node& node = input.protocol()[at];
    if (node.is(Kind::Interaction)) return pass_in_input(node.sender(), node.receiver());
    const Role opener = input_openers_[input.callee(at)];
    settled = settled || roles_[opener].covered;
    if (settled || !roles_[opener].pending) return;
    for (std::size_t role = 0; role < roles_.size(); ++role)
      pass_in_input(opener, id_at<Role>(role));
  });
  return !settled && pending_ > 0;
}

void OrderJudge::pass_in_input(Role sender, Role receiver) {
  const bool covered = roles_[sender].covered || roles_[receiver].covered;
  const bool pending = !covered && (roles_[sender].pending || roles_[receiver].pending);
  set(receiver, {pending, covered, roles_[receiver].in_output});
}

Role OrderJudge::pass_interaction(const Node& interaction) {
  const Knowledge sender = roles_[interaction.sender()];
  const Knowledge receiver = roles_[interaction.receiver()];
  const bool reaches_receiver = sender.in_output || receiver.in_output;
  if (sender.pending && !sender.in_output) return interaction.sender();
  if (receiver.pending && !reaches_receiver) return interaction.receiver();
  const bool sender_knows = sender.pending || sender.covered;
  set(interaction.sender(), {false, sender_knows, sender.in_output});
  set(interaction.receiver(),
      {false, sender_knows || receiver.pending || receiver.covered, reaches_receiver});
  return Role::None;
}

bool OrderJudge::is_new(Lockstep::StateId state) {
  std::vector<std::uint32_t> key;
  for (const auto& [role, before] : changes_) {
    if (before != Knowledge()) continue;
    const Knowledge now = roles_[role];
    key.push_back(ordinal(role) * 8 + (now.pending ? 4U : 0U) + (now.covered ? 2U : 0U) +
                  (now.in_output ? 1U : 0U));
  }
  std::ranges::sort(key);
  key.push_back(ordinal(state));
  return seen_.insert(std::move(key)).second;
}

void OrderJudge::set(Role role, Knowledge knowledge) {
  if (roles_[role] == knowledge) return;
  changes_.emplace_back(role, roles_[role]);
  pending_ = pending_ + (knowledge.pending ? 1 : 0) - (roles_[role].pending ? 1 : 0);
  roles_[role] = knowledge;
}

void OrderJudge::undo_to(std::size_t changes) {
  for (; changes_.size() > changes; changes_.pop_back()) {
    const auto [role, before] = changes_.back();
    pending_ = pending_ + (before.pending ? 1 : 0) - (roles_[role].pending ? 1 : 0);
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
