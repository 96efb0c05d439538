#include "core/syntax/openers.hpp"

namespace lc {

namespace {

/// Gives each declaration `value_at` the root of the first from there on that is no mere call.
template <class Value, class ValueAt>
void look_past_aliases(const Graph& input, IdMap<DeclId, Value>& values, Value unvisited,
                       ValueAt value_at) {
  const NamedTerms& protocol = input.terms();
  values.assign(protocol.declarations().size(), unvisited);
  std::vector<DeclId> aliases;
  for (DeclId decl : values.ids()) {
    while (values[decl] == unvisited) {
      values[decl] = value_at(protocol.root(decl));
      const NodeId head = skip_binders(protocol, protocol.root(decl));
      if (!protocol[head].is(Kind::Call)) break;
      aliases.push_back(decl);
      decl = input.callee(head);
    }
    for (const DeclId alias : aliases) values[alias] = values[decl];
    aliases.clear();
  }
}

}  // namespace

void find_openers(const Graph& input, Openers& openers) {
  // No real role has this id, since kMaxRoles is lower.
  constexpr Role kUnvisited{0xFFFE};
  look_past_aliases(input, openers, kUnvisited, [&](NodeId root) {
    const Node& head = input.terms()[skip_binders(input.terms(), root)];
    return head.sends() ? head.sender() : Role::None;
  });
}

void find_roots_past_aliases(const Graph& input, IdMap<DeclId, NodeId>& roots) {
  look_past_aliases(input, roots, NodeId::None, [](NodeId root) { return root; });
}

}  // namespace lc
