#pragma once

#include <memory>

#include "scribble/reading/state_table.hpp"

namespace lc::scribble {

/// Where in a Scribble file each node of a protocol comes from.
struct Origin {
  std::shared_ptr<const Program> program;
  ProtocolId entry;
  std::shared_ptr<const StateTable> graph;
  IdMap<NodeId, StateId> states;

  /// The message that the branch at this position of an interaction was read from.
  const StateTable::Branch& branch(NodeId interaction, std::size_t position) const {
    return graph->branches_of(states[interaction])[position];
  }

  /// The same for a protocol whose nodes were copied from `sources`.
  Origin through(const IdMap<NodeId, NodeId>& sources) const {
    Origin result{program, entry, graph, {}};
    result.states.reserve(sources.size());
    for (const NodeId source : sources) result.states.push_back(states[source]);
    return result;
  }
};

}  // namespace lc::scribble
