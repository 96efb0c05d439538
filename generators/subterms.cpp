#include "generators/subterms.hpp"

namespace lc {

Subterm subterm_at(const Protocol& protocol, NodeId root) {
  const auto nodes = protocol.nodes().subspan(ordinal(root), protocol[root].extent());
  return {nodes.begin(), nodes.end()};
}

Protocol replaced(const Protocol& input, NodeId place, Subterm subterm) {
  subterm.front() = subterm.front().after(input[place].message());
  subterm.front().set_extent(static_cast<std::uint32_t>(subterm.size()));
  Protocol output;
  output.reset_like(input);
  output.reserve(input.node_count() + subterm.size());
  for (const Declaration& decl : input.declarations()) {
    output.declare(decl.name);
    for (NodeId at = decl.root; at < input.end_of(decl.root);
         at = at == place ? input.end_of(at) : at + 1) {
      Node node = input[at];
      if (input.contains(at, place))
        node.set_extent(node.extent() + subterm.front().extent() - input[place].extent());
      if (at != place) output.append(node);
      for (std::size_t k = 0; at == place && k < subterm.size(); ++k) output.append(subterm[k]);
    }
  }
  return output;
}

Subterm with_children(Node head, const std::vector<Subterm>& children) {
  Subterm whole{head};
  for (const Subterm& child : children) whole.insert(whole.end(), child.begin(), child.end());
  whole.front().set_extent(static_cast<std::uint32_t>(whole.size()));
  return whole;
}

Subterm after(Message message, Subterm subterm) {
  subterm.front() = subterm.front().after(message);
  return subterm;
}

NodeId pick_node(NodeId first, NodeId last, const std::function<bool(NodeId)>& is_wanted,
                 Random& random) {
  NodeId picked = NodeId::None;
  std::size_t wanted = 0;
  for (NodeId at = first; at < last; ++at) {
    if (is_wanted(at) && random.below(++wanted) == 0) picked = at;
  }
  return picked;
}

Node any_call(const Protocol& protocol, Random& random) {
  return Node::call(
      protocol.declarations()[DeclId{random.below(protocol.declarations().size())}].name);
}

}  // namespace lc
