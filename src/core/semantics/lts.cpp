#include "core/semantics/lts.hpp"

namespace lc {
namespace {

constexpr NodeId kUnfollowed{0xFFFFFFFE};
constexpr NodeId kBeingFollowed{0xFFFFFFFD};

NodeId branch_for(const NamedTerms& protocol, NodeId state, const Action& action) {
  for (const NodeId interaction : protocol.interactions_at(state)) {
    for (const NodeId branch : protocol.children(interaction)) {
      if (spell_action(protocol, interaction, branch) == action) return branch;
    }
  }
  return NodeId::None;
}

}  // namespace

void Lts::reset(const Graph& input, Semantics semantics) {
  input_ = &input;
  semantics_ = semantics;
  resting_places_.assign(input.terms().node_count(), kUnfollowed);
  fired_ = {};
}

NodeId Lts::follow_silent_moves(NodeId state) {
  NodeId at = state;
  for (; resting_places_[at] == kUnfollowed && is_silent(rule(at)); at = silent_successor(at)) {
    ++fired_[rule(at)];
    resting_places_[at] = kBeingFollowed;
  }
  NodeId result = resting_places_[at];
  if (result == kUnfollowed) result = at;
  if (result == kBeingFollowed) result = NodeId::None;
  for (at = state; resting_places_[at] == kBeingFollowed; at = silent_successor(at))
    resting_places_[at] = result;
  return result;
}

std::vector<Action> actions_at(const Lts& lts, NodeId state) {
  if (state == NodeId::None) return {};
  if (ticks(lts.rule(state))) return {Action(kTick)};
  std::vector<Action> actions;
  for (const NodeId interaction : lts.terms().interactions_at(state)) {
    for (const NodeId branch : lts.terms().children(interaction))
      actions.push_back(spell_action(lts.terms(), interaction, branch));
  }
  return actions;
}

Run replay(Lts& lts, const Trace& trace, NodeId start) {
  Run run;
  run.last = start;
  for (const Action& action : trace) {
    const NodeId state = lts.rest_from(run.last);
    if (state == NodeId::None) return run;
    run.last = state;
    if (ticks(lts.rule(state))) {
      run.accepted = action == kTick && &action == &trace.back();
      return run;
    }
    const NodeId branch = branch_for(lts.terms(), state, action);
    if (branch == NodeId::None) return run;
    run.moves.push_back({state, branch});
    run.last = branch;
  }
  run.accepted = true;
  return run;
}

}  // namespace lc
