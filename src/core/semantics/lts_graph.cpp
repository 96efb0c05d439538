#include "core/semantics/lts_graph.hpp"

#include <boost/graph/breadth_first_search.hpp>

namespace lc {

LtsGraph build_graph(const Lts& lts) {
  const NamedTerms& protocol = lts.terms();
  std::vector<std::pair<Vertex, Vertex>> edges;
  std::vector<LtsMove> moves;
  for (NodeId state = NodeId::First; state < protocol.limit(); ++state) {
    const Rule rule = lts.rule(state);
    if (rule != Rule::Act) {
      edges.emplace_back(ordinal(state),
                         ordinal(ticks(rule) ? protocol.limit()
                                             : lts.input().past_jump(lts.silent_successor(state))));
      moves.push_back({rule});
      continue;
    }
    for (const NodeId interaction : protocol.interactions_at(state)) {
      for (const NodeId branch : protocol.children(interaction)) {
        edges.emplace_back(ordinal(state), ordinal(lts.input().past_jump(branch)));
        moves.push_back({rule, branch});
      }
    }
  }
  return {boost::edges_are_sorted, edges.begin(), edges.end(), moves.begin(),
          ordinal(protocol.limit()) + 1};
}

Action action_of(const Lts& lts, const LtsGraph& graph, Edge edge) {
  if (ticks(graph[edge].rule)) return Action(kTick);
  return spell_action(lts.terms(), NodeId{source(edge, graph)}, graph[edge].branch);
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
