#include "roles/order/lockstep.hpp"

#include <algorithm>
#include <cassert>

#include "core/syntax/openers.hpp"

namespace lc {

void Lockstep::Half::reset(const Analysed& side) {
  analysed = &side;
  lts.reset(side, Semantics::Unfold);
  find_roots_past_aliases(side, past_aliases);
}

bool Lockstep::build(const Analysed& input, const Analysed& output, std::uint64_t max_states) {
  input_.reset(input);
  output_.reset(output);
  first_state_.assign(input.protocol().node_count(), StateId::None);
  further_states_.clear();
  output_branches_.resize(output.protocol().names().labels.size());
  states_.clear();
  moves_.assign(1, {Lts::initial(), Lts::initial(), StateId::None});
  for (std::size_t next = 0; next < moves_.size(); ++next) {
    const StateId to = state_after(id_at<MoveId>(next));
    moves_[id_at<MoveId>(next)].to = to;
    if (states_.size() > max_states) return false;
  }
  return true;
}

Lockstep::StateId Lockstep::state_after(MoveId move) {
  const NodeId input = input_.lts.rest_from(moves_[move].input);
  const NodeId output = output_.lts.rest_from(moves_[move].output);
  if (input == NodeId::None || input_.lts.rule(input) != Rule::Act) return StateId::None;
  assert(output != NodeId::None && output_.lts.rule(output) == Rule::Act);
  StateId* known = &first_state_[input];
  if (*known != StateId::None && states_[*known].output != output) {
    known = &further_states_.try_emplace(pack(ordinal(input), ordinal(output)), StateId::None)
                 .first.value();
  }
  if (*known != StateId::None) {
    states_[*known].reached_twice = true;
    return *known;
  }
  *known = states_.limit();
  states_.push_back({input, output, move});
  add_moves(*known);
  return *known;
}

void Lockstep::add_moves(StateId state) {
  const Protocol& input = input_.analysed->protocol();
  const Protocol& output = output_.analysed->protocol();
  for (const NodeId branch : output.children(states_[state].output)) {
    output_branches_[output[branch].message().label] = branch;
  }
  states_[state].first_move = ordinal(moves_.limit());
  for (const NodeId branch : input.children(states_[state].input)) {
    moves_.push_back({branch, output_branches_[input[branch].message().label], state});
  }
  states_[state].last_move = ordinal(moves_.limit());
}

Action Lockstep::action(MoveId move) const {
  return spell_action(input_.analysed->protocol(), states_[moves_[move].from].input,
                      moves_[move].input);
}

Trace Lockstep::trace_through(MoveId move) const {
  Trace trace;
  for (; move != MoveId::Start; move = states_[moves_[move].from].reached_by)
    trace.push_back(action(move));
  std::ranges::reverse(trace);
  return trace;
}

}  // namespace lc
