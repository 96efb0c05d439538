
#include "roles/projection/connections.hpp"

#include <algorithm>

#include "roles/projection/projectability.hpp"

namespace lc {

Analysed without_connections(Analysed protocol) {
  Protocol& terms = protocol.edit();
  for (NodeId at = NodeId::First; at < terms.limit(); ++at) {
    const Node node = terms[at];
    if (node.is_connection())
      terms.replace(at, Node::interaction(node.sender(), node.receiver()).after(node.message()));
  }
  return protocol;
}

bool rests_on_connections(const Analysed& protocol) {
  return std::ranges::any_of(protocol.protocol().nodes(), &Node::is_connection) &&
         Projection().decide(without_connections(protocol)) != Projection().decide(protocol);
}

}  // namespace lc
