#pragma once

#include <memory>
#include <vector>

#include "core/syntax/node.hpp"
#include "scribble/reading/origin.hpp"

namespace lc::scribble {

/// The lowering's working table: what happens in each state, and which state follows.
struct StateTable {
  struct Move {
    /// The state's own node, unless that is a fork. Those of a fork are grouped by their receivers.
    Node interaction;
    Message message;
    StateId target;
  };
  struct Row {
    Node node = Node::end();
    std::uint32_t first_move = 0;
    std::uint32_t last_move = 0;
  };
  struct Root {
    DeclName name;
    StateId state;
  };

  std::span<const Move> moves_of(StateId id) const {
    return std::span(moves).subspan(rows[id].first_move, rows[id].last_move - rows[id].first_move);
  }
  BranchId id_of(const Move& move) const {
    return id_at<BranchId>(static_cast<std::size_t>(&move - moves.data()));
  }

  Record record;
  std::shared_ptr<Vocabulary> names = std::make_shared<Vocabulary>();
  IdMap<StateId, Row> rows{};
  IdMap<BranchId, Move> moves{};
  /// The entry, then what is `run`.
  std::vector<Root> roots{};
  std::vector<Warning> warnings{};
};

/// Throws Refusal for what no graph can say.
StateTable tabulate_states(const std::shared_ptr<Program>& program, ProtocolId entry,
                           Writer writer);

}  // namespace lc::scribble
