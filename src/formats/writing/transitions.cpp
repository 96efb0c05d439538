#include "formats/writing/transitions.hpp"

#include <boost/range/iterator_range.hpp>
#include "core/semantics/lts_graph.hpp"

namespace lc {

void list_transitions(const Lts& lts, const TransitionSink& sink) {
  const LtsGraph graph = build_graph(lts);
  const std::vector<Vertex> states = reachable_vertices(graph);
  std::vector<std::uint32_t> numbers(num_vertices(graph));
  std::size_t transitions = 0;
  for (std::uint32_t number = 0; number < states.size(); ++number) {
    numbers[states[number]] = number;
    transitions += out_degree(states[number], graph);
  }
  sink.begin(states.size(), transitions);
  for (const Vertex state : states) {
    for (const Edge edge : boost::make_iterator_range(out_edges(state, graph))) {
      std::optional<Action> action;
      if (!is_silent(graph[edge].rule)) action = action_of(lts, graph, edge);
      sink.add(numbers[state], action, numbers[target(edge, graph)]);
    }
  }
}

}  // namespace lc
