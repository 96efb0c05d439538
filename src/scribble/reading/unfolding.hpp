#pragma once

#include "scribble/reading/state_table.hpp"
#include "syntax/protocol.hpp"

namespace lc::scribble {

/// A state graph as the paper's trees.
struct Unfolded {
  Protocol protocol;
  /// The state that each node stands for.
  IdMap<NodeId, StateId> states;
};

/// Refuses, from the text alone, `do`s that would make even the graph too large. Throws Refusal.
void check_inlined_size(const Program& program, ProtocolId entry);

/// Throws Refusal if the graph has a choice among receivers, or if the trees would be too large,
/// which is found out before they are built.
Unfolded unfold(const Program& program, ProtocolId entry, const StateTable& graph);

}  // namespace lc::scribble
