#include "core/syntax/inlining.hpp"

namespace lc {

std::optional<Protocol> inlined(const Analysed& input, NodeId call) {
  const Protocol& protocol = input.protocol();
  if (!protocol[call].is(Kind::Call) || input.callee(call) == DeclId::Entry) return std::nullopt;
  const NodeId body = protocol.root(input.callee(call));
  if (protocol.contains(body, call)) return std::nullopt;
  Protocol output;
  output.reset_like(protocol);
  for (const Declaration& decl : protocol.declarations()) {
    if (decl.root == body) continue;
    output.declare(decl.name);
    for (NodeId at = decl.root; at < protocol.end_of(decl.root); ++at) {
      Node node = protocol[at];
      if (protocol.contains(at, call)) node.set_extent(node.extent() + protocol[body].extent() - 1);
      if (at == call) {
        output.append_subterm(protocol, body, node.message());
      } else {
        output.append(node);
      }
    }
  }
  return output;
}

}  // namespace lc
