#pragma once

// Boost.Graph is slow to compile: include this only from source files of this layer.
#include <boost/graph/compressed_sparse_row_graph.hpp>

#include "core/semantics/lts.hpp"

namespace lc {

struct LtsMove {
  Rule rule;
  /// The branch that a visible message takes.
  NodeId branch = NodeId::None;
};

/// An LTS with explicit silent moves. Vertex k is node k, and one more vertex follows every tick.
/// No edge leads to a jump.
using LtsGraph =
    boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, LtsMove,
                                       boost::no_property, std::uint32_t, std::uint32_t>;
using Vertex = LtsGraph::vertex_descriptor;
using Edge = LtsGraph::edge_descriptor;

LtsGraph build_graph(const Lts& lts);

/// The action of an edge that is not silent.
Action action_of(const Lts& lts, const LtsGraph& graph, Edge edge);

/// The vertices that the initial one reaches, in breadth-first order.
std::vector<Vertex> reachable_vertices(const LtsGraph& graph);

}  // namespace lc
