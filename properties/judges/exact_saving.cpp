
#include "properties/judges/exact_saving.hpp"

#include <algorithm>

#include "roles/costs/role_counts.hpp"

namespace lc {
namespace {

/// What a run pays at each node of one side: nothing under recursion, where it has stopped.
IdMap<NodeId, std::int32_t> find_prices(const Analysed& side) {
  const Protocol& protocol = side.protocol();
  Openers openers;
  find_openers(side, openers);
  RoleCounts counts;
  counts.count(side, openers);
  const auto invitations = [&](DeclId decl) {
    return std::max(0, counts.roles_in(protocol.root(decl)) - 1);
  };
  // The last is the price of opening the entry.
  IdMap<NodeId, std::int32_t> prices(protocol.node_count() + 1);
  prices.back() = invitations(DeclId::Entry);
  for (const DeclId decl : side.straight_declarations()) {
    for (NodeId at = protocol.root(decl); at < protocol.end_of(protocol.root(decl));
         at = protocol[at].is(Kind::Rec) ? protocol.end_of(at) : at + 1) {
      if (protocol[at].is(Kind::Interaction)) prices[at] = 1;
      if (protocol[at].is(Kind::Call) && !side.is_looping(side.callee(at)))
        prices[at] = invitations(side.callee(at));
    }
  }
  return prices;
}

}  // namespace

// The states in which either side still pays lie on no cycle, so each can wait for its successors.
FineSum exact_saving(const Lockstep& lockstep) {
  using StateId = Lockstep::StateId;
  const IdMap<NodeId, std::int32_t> before = find_prices(lockstep.input());
  const IdMap<NodeId, std::int32_t> after = find_prices(lockstep.output());
  IdMap<StateId, std::optional<FineSum>> savings(lockstep.states().size());
  const auto is_open = [&](StateId id) {
    return id != StateId::None && !savings[id] &&
           before[lockstep.states()[id].input] + after[lockstep.states()[id].output] > 0;
  };
  const auto saving_of = [&](const Lockstep::Move& move) {
    std::int64_t hidden = 0;
    lockstep.for_each_hidden_input(move, [&](NodeId at) { hidden += before[at]; });
    lockstep.for_each_hidden_output(move, [&](NodeId at) { hidden -= after[at]; });
    FineSum sum = move.to == StateId::None ? FineSum() : savings[move.to].value_or(FineSum());
    return sum += hidden;
  };
  const Lockstep::Move& start = lockstep.moves().front();
  for (std::vector<StateId> waiting{start.to}; !waiting.empty();) {
    const StateId id = waiting.back();
    if (!is_open(id)) {
      waiting.pop_back();
      continue;
    }
    const Lockstep::State& state = lockstep.states()[id];
    const auto moves =
        std::span(lockstep.moves()).subspan(state.first_move, state.last_move - state.first_move);
    for (const Lockstep::Move& move : moves) {
      if (is_open(move.to)) waiting.push_back(move.to);
    }
    if (waiting.back() != id) continue;
    FineSum sum;
    for (const Lockstep::Move& move : moves) sum += saving_of(move);
    sum /= state.last_move - state.first_move;
    savings[id] = sum += before[state.input] - after[state.output];
  }
  return saving_of(start) += before.back() - after.back();
}

}  // namespace lc
