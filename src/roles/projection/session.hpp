#pragma once

#include <functional>
#include <span>

#include "core/syntax/openers.hpp"

namespace lc {

/// The body of one declaration, with what is needed to tell who opens its calls.
struct Session {
  const Terms* terms;
  const IdMap<NodeId, Link>* links;
  const Openers* openers;
  NodeId root;
  /// Whether a role has a part in what a call opens, or in anything after that.
  std::function<bool(NodeId call, Role role)> leads_to_invitation{};
  /// Leaves that stand for subterms not yet looked at, in order. Any role may have a part there.
  std::span<const NodeId> unknown{};
  /// If set, this is no one session but the whole protocol, which goes on past each call.
  const IdMap<DeclId, Declaration>* all_declarations = nullptr;

  bool spans_calls() const { return all_declarations != nullptr; }
  NodeId end() const { return spans_calls() ? terms->limit() : terms->end_of(root); }
  NodeId binder(NodeId variable) const { return variable - (*links)[variable].binder_distance(); }
  DeclId callee(NodeId call) const { return (*links)[call].callee(); }
  Role opener(NodeId call) const { return (*openers)[callee(call)]; }

  /// Where this goes on from a leaf; otherwise NodeId::None.
  NodeId jump_target(NodeId node) const {
    const Node& leaf = (*terms)[node];
    if (leaf.is(Kind::Variable) || leaf.is(Kind::Jump)) return binder(node);
    return leaf.is(Kind::Call) && spans_calls() ? (*all_declarations)[callee(node)].root
                                                : NodeId::None;
  }

  /// Whether the node is a message or a choice of the role, or a call that it opens.
  bool is_own(NodeId node, Role role) const {
    const Node& point = (*terms)[node];
    if (point.sends()) return point.involves(role);
    return point.is(Kind::Call) && opener(node) == role;
  }
};

/// Whether the role has a message in the closed subterm, or in a declaration that it leads to.
bool has_part_from(const Graph& input, NodeId node, Role role);

/// The arguments must outlive the result.
Session session_of(const Graph& input, const Openers& openers, DeclId decl);
Session whole_protocol(const Graph& input, const Openers& openers);

}  // namespace lc
