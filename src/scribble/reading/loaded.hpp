#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "scribble/reading/origin.hpp"
#include "syntax/analysed.hpp"
#include "syntax/graph.hpp"

namespace lc {

/// Where in its file each message and call of a graph stands, as `file:line`.
struct Places {
  /// Of the message that leads to a node.
  std::function<std::string(NodeId)> of_branch{};
  std::function<std::string(NodeId)> of_call{};
  /// Of the protocol's heading.
  std::function<std::string()> of_start{};
};

/// What a file says besides the protocol, and what the user should know about how it was read.
struct Reading : Remarks {
  /// Of the text that was read, imports included.
  std::size_t bytes = 0;
  /// Null for `.lgt`.
  std::shared_ptr<const scribble::Program> program{};
  /// The protocol with invitations as messages, where its file says more of them than a call can.
  std::optional<Graph> with_invitations{};
  Places invitation_places{};
  /// With its place, a call by another role than the opener; empty if there is none.
  std::string other_caller{};
};

/// A protocol as the paper's trees.
struct Loaded : Reading {
  Analysed protocol{};
  /// Nothing for `.lgt`.
  std::optional<scribble::Origin> origin{};
};

/// A protocol for the questions that need no tree.
struct LoadedGraph : Reading {
  Graph graph{};
  Places places{};

  /// The one whose projections are those of the file.
  const Graph& for_projection() const { return with_invitations ? *with_invitations : graph; }
  const Places& places_for_projection() const {
    return with_invitations ? invitation_places : places;
  }
};

}  // namespace lc
