#include "base/support/components.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

namespace lc {

// Tarjan's algorithm numbers a component when it is complete, and so after all that it reaches.
std::vector<std::uint32_t> strong_components(std::size_t vertices, const std::vector<Arc>& arcs) {
  using Digraph =
      boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                         boost::no_property, std::uint32_t, std::uint32_t>;
  const Digraph graph(boost::edges_are_unsorted_multi_pass, arcs.begin(), arcs.end(),
                      static_cast<std::uint32_t>(vertices));
  std::vector<std::uint32_t> components(vertices);
  std::vector<boost::default_color_type> colours(vertices);
  const auto index = get(boost::vertex_index, graph);
  boost::strong_components(
      graph, boost::make_iterator_property_map(components.begin(), index),
      boost::color_map(boost::make_iterator_property_map(colours.begin(), index)));
  return components;
}

}  // namespace lc
