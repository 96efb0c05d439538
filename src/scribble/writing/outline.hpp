#pragma once

#include <cstdint>
#include <vector>

#include "core/syntax/analysed.hpp"
#include "scribble/reading/origin.hpp"

namespace lc::scribble {

/// One line of a protocol's body.
struct Piece {
  enum class Type : std::uint8_t { Message, Choice, Or, Rec, KeptRec, Close, Continue, Call };

  Type type;
  NodeId node = NodeId::None;
  /// Of a message: its branch of the interaction `node`.
  NodeId branch = NodeId::None;
};

/// A protocol as sequences of statements, in which what all branches share follows the choice.
class Outline {
 public:
  /// With an origin, only copies of one statement are shared, so that the tools see the states that
  /// the author wrote. Declarations from `first_fresh` on that are such copies become one.
  Outline(const Analysed& input, Dialect dialect, const Origin* origin, DeclId first_fresh);

  std::vector<Piece> pieces(DeclId decl) const;
  /// The declaration that is written for this one.
  DeclId representative(DeclId decl) const { return representatives_[decl]; }

 private:
  struct Facts {
    /// The first of the nodes that are written alike.
    NodeId first_copy = NodeId::None;
    /// The nearest node that every path from here passes, and how many more follow that.
    NodeId join = NodeId::None;
    std::uint32_t depth = 0;
    /// A later one of those, for getting there faster.
    NodeId leap = NodeId::None;
    /// The outermost `rec` above that the subterm returns to; None if it is closed.
    NodeId escape = NodeId::None;
    /// The nearest closed node that every way out of the loops above passes, and the number of
    /// ways.
    NodeId exit = NodeId::None;
    std::uint32_t exits = 0;
    bool is_returned_to = false;
    /// Of a variable: the statement that it was read from.
    StatementId written_as = StatementId::None;
  };
  class Lister;

  void find_continues();
  std::uint64_t heading(NodeId node) const;
  std::size_t digest(NodeId node) const;
  bool are_alike(NodeId one, NodeId other) const;
  void find_join(NodeId node);
  NodeId meet(NodeId one, NodeId other) const;
  NodeId first_copy(NodeId node) const {
    return node == NodeId::None ? node : facts_[node].first_copy;
  }
  NodeId leap(NodeId node) const { return node == NodeId::None ? node : facts_[node].leap; }
  std::uint32_t depth(NodeId node) const { return node == NodeId::None ? 0 : facts_[node].depth; }

  const Analysed& input_;
  const Protocol& protocol_;
  Dialect dialect_;
  const Origin* origin_;
  IdMap<NodeId, Facts> facts_;
  IdMap<DeclId, DeclId> representatives_;
};

}  // namespace lc::scribble
