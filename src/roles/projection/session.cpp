
#include "roles/projection/session.hpp"

#include <set>

namespace lc {

bool has_part_from(const Graph& input, NodeId node, Role role) {
  const NamedTerms& terms = input.terms();
  std::set<DeclId> seen;
  for (std::vector<NodeId> roots{node}; !roots.empty();) {
    const NodeId root = roots.back();
    roots.pop_back();
    for (NodeId at = root; at < terms.end_of(root); ++at) {
      if (terms[at].is(Kind::Interaction) && terms[at].involves(role)) return true;
      if (terms[at].is(Kind::Call) && seen.insert(input.callee(at)).second)
        roots.push_back(terms.root(input.callee(at)));
    }
  }
  return false;
}

Session session_of(const Graph& input, const Openers& openers, DeclId decl) {
  return {&input.terms(), &input.links(), &openers, input.terms().root(decl),
          [&input](NodeId call, Role role) { return has_part_from(input, call, role); }};
}

Session whole_protocol(const Graph& input, const Openers& openers) {
  Session session = session_of(input, openers, DeclId::Entry);
  session.all_declarations = &input.terms().declarations();
  return session;
}

}  // namespace lc
