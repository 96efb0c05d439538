#pragma once

#include <optional>
#include <vector>

#include "formats/scribble/state_graph.hpp"
#include "syntax/protocol.hpp"

namespace lc::scribble {

/// A state graph as a protocol.
struct Unfolded {
  Protocol protocol;
  /// The call nodes that name their caller, in order.
  std::vector<std::pair<NodeId, const Invitations*>> calls;

  /// The state that each node stands for.
  IdMap<NodeId, StateId> states;

  /// Notes the node just added, if it stands for such a call.
  void note_call(const StateGraph& graph, StateId state);
};

/// Refuses, from the text alone, `do`s that would make even the graph too large. Throws Refusal.
void check_inlined_size(const Program& program, ProtocolId entry);

/// The graph unfolded into trees; nothing if they would have more than `most` interactions, which
/// is found out before they are built.
std::optional<Unfolded> unfold(const Program& program, const StateGraph& graph, std::size_t most);

/// Why the trees are too large, and what to do about it.
Refusal explain_explosion(const Program& program, ProtocolId entry, const StateGraph& graph);

}  // namespace lc::scribble
