#pragma once

#include <cstdint>

#include "scribble/reading/state_table.hpp"
#include "syntax/graph.hpp"

namespace lc::scribble {

/// What a graph is wanted for.
enum class Sites : std::uint8_t {
  /// It has the sites and the `rec`s of the tree, and so its traces under every semantics.
  Found,
  /// It has none, and each state once: for `strict`, and for the roles' machines.
  Ignored
};

struct SharedForm {
  Graph graph;
  /// For each node, the message that leads to it, or the call that it is.
  IdMap<NodeId, StatementId> messages;
  IntegerMap<NodeId, StatementId> calls;
};

/// Linear in the size of the state graph, for each of its roots.
SharedForm shared_form(const Program& program, const StateTable& graph, Sites sites);

}  // namespace lc::scribble
