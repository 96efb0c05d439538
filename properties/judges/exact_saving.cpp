
#include "properties/judges/exact_saving.hpp"

#include <algorithm>

#include "roles/costs/role_counts.hpp"

namespace lc {
namespace {

/// What a run pays on one side: nothing under recursion, where it has stopped.
struct Prices {
  explicit Prices(const Analysed& side);

  /// For opening the entry.
  std::int64_t start = 0;
  /// At an interaction that a run pays for: 1.
  IdMap<NodeId, std::uint8_t> message;
  /// For the sites and calls from a node up to the next visible interaction.
  IdMap<NodeId, std::int64_t> hidden;
};

Prices::Prices(const Analysed& side)
    : message(side.protocol().node_count()), hidden(side.protocol().node_count()) {
  const Protocol& protocol = side.protocol();
  Openers openers;
  find_openers(side, openers);
  RoleCounts counts;
  counts.count(side, openers);
  const auto invitations = [&](DeclId decl) {
    return std::max(0, counts.roles_in(protocol.root(decl)) - 1);
  };
  start = invitations(DeclId::Entry);
  std::vector<NodeId> paid;
  for (const DeclId decl : side.straight_declarations()) {
    for (NodeId at = protocol.root(decl); at < protocol.end_of(protocol.root(decl));
         at = protocol[at].is(Kind::Rec) ? protocol.end_of(at) : at + 1)
      paid.push_back(at);
  }
  // Callers come first, so what follows a node is priced before it.
  for (; !paid.empty(); paid.pop_back()) {
    const NodeId at = paid.back();
    if (protocol[at].is(Kind::Interaction)) message[at] = 1;
    if (side.is_site(at)) hidden[at] = 1 + hidden[first_branch(at)];
    if (protocol[at].is(Kind::Call) && !side.is_looping(side.callee(at)))
      hidden[at] = invitations(side.callee(at)) + hidden[protocol.root(side.callee(at))];
  }
}

SavingRange& operator+=(SavingRange& range, std::int64_t saving) {
  return range = {range.worst + saving, range.best + saving};
}

/// `combine` makes one value of those of a state's moves. The states in which either side still
/// pays lie on no cycle, so each can wait for its successors.
template <class Saving, class Combine>
Saving fold_savings(const Lockstep& lockstep, Combine combine) {
  using StateId = Lockstep::StateId;
  const Prices before(lockstep.input());
  const Prices after(lockstep.output());
  IdMap<StateId, std::optional<Saving>> savings(lockstep.states().size());
  const auto is_open = [&](StateId id) {
    return id != StateId::None && !savings[id] &&
           before.message[lockstep.states()[id].input] +
                   after.message[lockstep.states()[id].output] >
               0;
  };
  const auto saving_of = [&](const Lockstep::Move& move) {
    Saving saving = move.to == StateId::None ? Saving() : savings[move.to].value_or(Saving());
    return saving += before.hidden[move.input] - after.hidden[move.output];
  };

  const Lockstep::Move& start = lockstep.moves().front();
  std::vector<Saving> of_moves;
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
    of_moves.clear();
    for (const Lockstep::Move& move : moves) of_moves.push_back(saving_of(move));
    Saving saving = combine(of_moves);
    savings[id] = saving += before.message[state.input] - after.message[state.output];
  }
  Saving whole = saving_of(start);
  return whole += before.start - after.start;
}

}  // namespace

FineSum exact_saving(const Lockstep& lockstep) {
  return fold_savings<FineSum>(lockstep, [](const std::vector<FineSum>& branches) {
    FineSum sum;
    for (const FineSum& branch : branches) sum += branch;
    return sum /= static_cast<std::uint32_t>(branches.size());
  });
}

SavingRange saving_range(const Lockstep& lockstep) {
  return fold_savings<SavingRange>(lockstep, [](const std::vector<SavingRange>& branches) {
    return SavingRange{std::ranges::min(branches, {}, &SavingRange::worst).worst,
                       std::ranges::max(branches, {}, &SavingRange::best).best};
  });
}

}  // namespace lc
