#pragma once

#include "syntax/openers.hpp"

namespace lc {

/// The body of one declaration, with what is needed to tell who opens its calls.
struct Session {
  const Terms* terms;
  const IdMap<NodeId, Link>* links;
  const Openers* openers;
  NodeId root;
  /// Set if tails follow the body. They end at `tails_end`, and a call to one is only a jump.
  const IdMap<DeclId, Declaration>* shared = nullptr;
  NodeId tails_end = NodeId::None;
  /// Leaves that stand for subterms not yet looked at, in order. Any role may have a part there.
  std::span<const NodeId> unknown{};

  NodeId end() const { return shared != nullptr ? tails_end : terms->end_of(root); }
  NodeId binder(NodeId variable) const { return variable - (*links)[variable].binder_distance(); }
  DeclId callee(NodeId call) const { return (*links)[call].callee(); }
  bool calls_tail(NodeId call) const {
    return shared != nullptr && (*shared)[callee(call)].is_tail;
  }
  Role opener(NodeId call) const {
    return calls_tail(call) ? Role::None : (*openers)[callee(call)];
  }

  /// Where the session goes on from a variable or a call to a tail; otherwise NodeId::None.
  NodeId jump_target(NodeId node) const {
    if ((*terms)[node].is(Kind::Variable)) return binder(node);
    return (*terms)[node].is(Kind::Call) && calls_tail(node) ? (*shared)[callee(node)].root
                                                             : NodeId::None;
  }

  /// Whether the node is a message of the role, or a call that it opens.
  bool is_own(NodeId node, Role role) const {
    const Node& point = (*terms)[node];
    if (point.is(Kind::Interaction)) return point.involves(role);
    return point.is(Kind::Call) && opener(node) == role;
  }
};

/// `decl` is not a tail.
inline Session session_of(const Analysed& input, const Openers& openers, DeclId decl) {
  const Protocol& protocol = input.protocol();
  Session session{&protocol, &input.links(), &openers, protocol.root(decl)};
  for (++decl; decl < protocol.declarations().limit() && protocol.declarations()[decl].is_tail;
       ++decl) {
    session.shared = &protocol.declarations();
    session.tails_end = protocol.end_of(protocol.root(decl));
  }
  return session;
}

}  // namespace lc
