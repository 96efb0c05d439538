#include "syntax/openers.hpp"

namespace lc {

void find_openers(const Graph& input, Openers& openers) {
  // No real role has this id, since kMaxRoles is lower.
  constexpr Role kUnvisited{0xFFFE};
  const NamedTerms& protocol = input.terms();
  openers.assign(protocol.declarations().size(), kUnvisited);
  std::vector<DeclId> aliases;
  for (DeclId start = DeclId::Entry; start < openers.limit(); ++start) {
    DeclId decl = start;
    while (openers[decl] == kUnvisited) {
      const NodeId head = skip_binders(protocol, protocol.root(decl));
      openers[decl] = protocol[head].sends() ? protocol[head].sender() : Role::None;
      if (!protocol[head].is(Kind::Call)) break;
      aliases.push_back(decl);
      decl = input.callee(head);
    }
    for (const DeclId alias : aliases) openers[alias] = openers[decl];
    aliases.clear();
  }
}

}  // namespace lc
