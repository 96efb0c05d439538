#pragma once

#include "core/semantics/lts.hpp"
#include "core/syntax/analysed.hpp"

namespace lc {

/// Two protocols with one language under `unfold`, run side by side. Each move is one visible
/// action, and then whatever either side does silently. Reusable between cases.
class Lockstep {
 public:
  enum class StateId : std::uint32_t { None = 0xFFFFFFFF };
  enum class MoveId : std::uint32_t { Start = 0 };

  struct Move {
    /// The branch taken on each side; for the start, the entries.
    NodeId input;
    NodeId output;
    StateId from;
    /// None if no visible message follows.
    StateId to = StateId::None;
  };
  /// A visible interaction on each side.
  struct State {
    NodeId input;
    NodeId output;
    /// The last move of a shortest way here.
    MoveId reached_by;
    bool reached_twice = false;
    std::uint32_t first_move = 0;
    std::uint32_t last_move = 0;
  };

  /// Both must have the same ids for their names, and outlive the calls that follow. False if
  /// there are more than `max_states` states.
  bool build(const Analysed& input, const Analysed& output, std::uint64_t max_states);

  const Analysed& input() const { return *input_.analysed; }
  const Analysed& output() const { return *output_.analysed; }
  /// The moves, like the pairs, are in breadth-first order.
  const IdMap<MoveId, Move>& moves() const { return moves_; }
  const IdMap<StateId, State>& states() const { return states_; }

  /// An alias is a declaration that only calls another, and so has the same opener.
  enum class Aliases : std::uint8_t { Visited, Skipped };

  /// Visits the sites and calls that follow a move, in order.
  template <class Visit>
  void for_each_hidden_input(const Move& move, Visit visit,
                             Aliases aliases = Aliases::Visited) const {
    input_.for_each_hidden(move.input, move.to, aliases, visit);
  }
  template <class Visit>
  void for_each_hidden_output(const Move& move, Visit visit,
                              Aliases aliases = Aliases::Visited) const {
    output_.for_each_hidden(move.output, move.to, aliases, visit);
  }

  /// The action of a move other than the start.
  Action action(MoveId move) const;
  /// A shortest trace that ends with the move.
  Trace trace_through(MoveId move) const;

 private:
  struct Half {
    void reset(const Analysed& side);

    template <class Visit>
    void for_each_hidden(NodeId at, StateId to, Aliases aliases, Visit visit) const {
      while (is_silent(lts.rule(at))) {
        const Node& node = analysed->protocol()[at];
        // No site lies beyond, and the calls may go round for ever.
        if (to == StateId::None && node.is(Kind::Call) &&
            analysed->is_looping(analysed->callee(at)))
          return;
        if (node.is(Kind::Interaction) || node.is(Kind::Call)) visit(at);
        at = node.is(Kind::Call) && aliases == Aliases::Skipped ? past_aliases[analysed->callee(at)]
                                                                : lts.silent_successor(at);
      }
    }

    const Analysed* analysed = nullptr;
    Lts lts;
    /// For each declaration, the root of the first from there on that is no alias.
    IdMap<DeclId, NodeId> past_aliases;
  };
  StateId state_after(MoveId move);
  void add_moves(StateId state);

  Half input_;
  Half output_;
  IdMap<MoveId, Move> moves_;
  IdMap<StateId, State> states_;
  /// An interaction nearly always has one partner, which spares a hash table.
  IdMap<NodeId, StateId> first_state_;
  IntegerMap<std::uint64_t, StateId> further_states_;
  IdMap<Label, NodeId> output_branches_;
};

}  // namespace lc
