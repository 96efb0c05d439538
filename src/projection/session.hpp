#pragma once

#include "syntax/openers.hpp"

namespace lc {

/// The body of one declaration, with what is needed to tell who opens its calls.
struct Session {
  const Terms* terms;
  const IdMap<NodeId, Link>* links;
  const Openers* openers;
  NodeId root;

  NodeId end() const { return terms->end_of(root); }
  NodeId binder(NodeId variable) const { return variable - (*links)[variable].binder_distance(); }
  DeclId callee(NodeId call) const { return (*links)[call].callee(); }
  Role opener(NodeId call) const { return (*openers)[callee(call)]; }

  /// Whether the node is a message of the role, or a call that it opens.
  bool is_own(NodeId node, Role role) const {
    const Node& point = (*terms)[node];
    if (point.is(Kind::Interaction)) return point.involves(role);
    return point.is(Kind::Call) && opener(node) == role;
  }
};

}  // namespace lc
