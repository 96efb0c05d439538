#include "semantics/lts.hpp"

namespace lc {
namespace {

constexpr NodeId kUnsettled{0xFFFFFFFE};
constexpr NodeId kSettling{0xFFFFFFFD};

NodeId branch_for(const Protocol& protocol, NodeId interaction, const Action& action) {
  for (const NodeId branch : protocol.children(interaction)) {
    if (spell_action(protocol, interaction, branch) == action) return branch;
  }
  return NodeId::None;
}

}  // namespace

void Lts::reset(const Analysed& input, Semantics semantics) {
  input_ = &input;
  semantics_ = semantics;
  settled_.assign(input.protocol().node_count(), kUnsettled);
  fired_ = {};
}

NodeId Lts::follow_silent_moves(NodeId state) {
  NodeId at = state;
  for (; settled_[at] == kUnsettled && is_silent(rule(at)); at = silent_successor(at)) {
    ++fired_[rule(at)];
    settled_[at] = kSettling;
  }
  NodeId result = settled_[at];
  if (result == kUnsettled) result = at;
  if (result == kSettling) result = NodeId::None;
  for (at = state; settled_[at] == kSettling; at = silent_successor(at)) settled_[at] = result;
  return result;
}

Run replay(Lts& lts, const Trace& trace, NodeId start) {
  Run run;
  run.last = start;
  for (const Action& action : trace) {
    const NodeId state = lts.settle(run.last);
    if (state == NodeId::None) return run;
    run.last = state;
    if (ticks(lts.rule(state))) {
      run.accepted = action == kTick && &action == &trace.back();
      return run;
    }
    const NodeId branch = branch_for(lts.protocol(), state, action);
    if (branch == NodeId::None) return run;
    run.moves.push_back({state, branch});
    run.last = branch;
  }
  run.accepted = true;
  return run;
}

}  // namespace lc
