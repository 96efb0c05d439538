#pragma once

#include <iosfwd>
#include <map>
#include <ostream>
#include <set>

#include "core/syntax/graph.hpp"

namespace lc {

/// One protocol in a picture.
struct Panel {
  const Graph* protocol;
  std::string title{};
  /// The moves to highlight, as pairs of nodes.
  std::set<std::pair<NodeId, NodeId>> moves{};
  /// Remarks to hang on nodes.
  std::multimap<NodeId, std::string> remarks{};
  bool marks_sites = true;
};

/// A Graphviz graph with the panels side by side, a cluster for each declaration, and sites marked.
void write_dot(std::span<const Panel> panels, std::string_view caption, std::ostream& out);

/// Any text as a string of the DOT language.
std::string dot_string(std::string_view text);

}  // namespace lc
