#include "semantics/lts_graph.hpp"

#include <boost/graph/breadth_first_search.hpp>

namespace lc {

LtsGraph build_graph(const Lts& lts) {
  const Protocol& protocol = lts.protocol();
  std::vector<std::pair<Vertex, Vertex>> edges;
  std::vector<Rule> rules;
  for (NodeId state = NodeId::First; state < protocol.limit(); ++state) {
    const Rule rule = lts.rule(state);
    if (rule == Rule::Act) {
      for (const NodeId branch : protocol.children(state)) {
        edges.emplace_back(ordinal(state), ordinal(branch));
      }
    } else {
      edges.emplace_back(ordinal(state),
                         ordinal(ticks(rule) ? protocol.limit() : lts.silent_successor(state)));
    }
    rules.resize(edges.size(), rule);
  }
  return {boost::edges_are_sorted, edges.begin(), edges.end(), rules.begin(),
          ordinal(protocol.limit()) + 1};
}

Action action_of(const Lts& lts, const LtsGraph& graph, Edge edge) {
  if (ticks(graph[edge])) return Action(kTick);
  return spell_action(lts.protocol(), NodeId{source(edge, graph)}, NodeId{target(edge, graph)});
}

std::vector<Vertex> reachable_vertices(const LtsGraph& graph) {
  std::vector<Vertex> order;
  std::vector<boost::default_color_type> colours(num_vertices(graph), boost::white_color);
  boost::queue<Vertex> queue;
  const auto recorder =
      boost::write_property(boost::typed_identity_property_map<Vertex>(), std::back_inserter(order),
                            boost::on_discover_vertex());
  boost::breadth_first_visit(graph, ordinal(Lts::initial()), queue,
                             boost::make_bfs_visitor(recorder), colours.data());
  return order;
}

}  // namespace lc
