#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/lgt/lgt_places.hpp"
#include "core/syntax/analysed.hpp"
#include "scribble/reading/warning.hpp"

namespace lc {
// Only code that edits, writes or compares Scribble looks inside these.
namespace scribble {
struct Lowered;
struct Origin;
}  // namespace scribble
struct ScribbleFindings;

/// What a file says besides the protocol, and what the user should know about how it was read.
struct FileInfo {
  std::vector<std::string> notes{};
  std::vector<scribble::Warning> warnings{};
  /// The size of a `.lgt` text. Scribble has its modules in `origin`.
  std::size_t lgt_bytes = 0;
  /// Null for `.lgt`.
  std::shared_ptr<const scribble::Origin> origin{};
  /// The protocol with invitations as messages, where its file says more of them than a call can.
  std::shared_ptr<const scribble::Lowered> with_invitations{};
  /// A call by another role than the opener.
  std::optional<scribble::Warning> other_caller{};

  static FileInfo of(ScribbleFindings found);
  /// The graph of `with_invitations`, or null.
  const Graph* graph_with_invitations() const;
  /// For a command that keeps or compares the details, and so need not warn that it drops them.
  void forget_dropped_details();
  Remarks remarks() const;
};

/// A protocol as the paper's trees.
struct Loaded : FileInfo {
  Analysed protocol{};
};

/// Where in its file each message and call of a graph stands.
struct Places {
  const scribble::Origin* origin = nullptr;
  LgtPlaces* lgt = nullptr;

  /// The place of the message that leads to a node.
  Place of_branch(NodeId child) const;
  Place of_call(NodeId call) const;
  Place of_heading() const;
};

/// A protocol for the questions that need no tree.
struct LoadedGraph : FileInfo {
  Graph graph{};
  /// For `.lgt`, if the options asked for them.
  std::shared_ptr<LgtPlaces> lgt_places{};

  Places places() const { return {origin.get(), lgt_places.get()}; }
  /// The graph whose projections are those of the file.
  const Graph& for_projection() const {
    return with_invitations ? *graph_with_invitations() : graph;
  }
  Places places_for_projection() const;
};

}  // namespace lc
