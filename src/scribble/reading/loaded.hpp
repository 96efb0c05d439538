#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "scribble/reading/origin.hpp"
#include "syntax/analysed.hpp"
#include "syntax/graph.hpp"

namespace lc {

/// Where in its file each message and call of a graph stands.
struct Places {
  /// Of the message that leads to a node.
  std::function<Place(NodeId)> of_branch{};
  std::function<Place(NodeId)> of_call{};
  /// Of the protocol's heading.
  std::function<Place()> of_start{};
};

/// What a file says besides the protocol, and what the user should know about how it was read.
struct Reading {
  std::vector<std::string> notes{};
  std::vector<scribble::Warning> warnings{};
  /// Of the text that was read, imports included.
  std::size_t bytes = 0;

  /// The protocol with invitations as messages, where its file says more of them than a call can.
  std::optional<Graph> with_invitations{};
  Places invitation_places{};
  /// A call by another role than the opener.
  std::optional<scribble::Warning> other_caller{};

  Remarks remarks() const {
    Remarks worded{notes};
    for (const scribble::Warning& warning : warnings) worded.warnings.push_back(describe(warning));
    return worded;
  }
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
