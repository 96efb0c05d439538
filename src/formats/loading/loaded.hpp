#pragma once

#include <memory>

#include "core/lgt/lgt_places.hpp"
#include "scribble/reading/scribble_reader.hpp"

namespace lc {

/// A protocol as the paper's trees.
struct Loaded : Reading {
  Analysed protocol{};
};

/// Where in its file each message and call of a graph stands.
struct Places {
  const scribble::Origin* origin = nullptr;
  LgtPlaces* lgt = nullptr;

  /// Of the message that leads to a node.
  Place of_branch(NodeId child) const {
    return origin != nullptr ? origin->place_of_branch(child) : lgt->of_branch(child);
  }
  Place of_call(NodeId call) const {
    return origin != nullptr ? origin->place_of_state(call) : lgt->of_node(call);
  }
  Place of_heading() const {
    return origin != nullptr ? origin->place_of_heading() : lgt->of_node(NodeId::First);
  }
};

/// A protocol for the questions that need no tree.
struct LoadedGraph : Reading {
  Graph graph{};
  /// For `.lgt`, if the options asked for them.
  std::shared_ptr<LgtPlaces> lgt_places{};

  Places places() const { return {origin ? &*origin : nullptr, lgt_places.get()}; }

  /// The one whose projections are those of the file.
  const Graph& for_projection() const { return with_invitations ? with_invitations->graph : graph; }
  Places places_for_projection() const {
    return with_invitations ? Places{&with_invitations->origin} : places();
  }
};

}  // namespace lc
