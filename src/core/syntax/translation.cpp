#include "core/syntax/translation.hpp"

#include <map>
#include <memory>
#include <set>

#include "core/syntax/limits.hpp"

namespace lc {

bool adopt_names(const Protocol& reference, Protocol& protocol) {
  if (protocol.site_rule() != reference.site_rule()) protocol.set_site_rule(reference.site_rule());
  const Vocabulary& from = protocol.names();
  if (&from == &reference.names()) return true;
  // Most outputs have no new name, and then share the vocabulary itself.
  std::shared_ptr<Vocabulary> extended;
  const auto adopt = [&](auto table, auto id) {
    const std::string& name = (from.*table)[id];
    if (const auto known = (reference.names().*table).find(name)) return *known;
    if (!extended) extended = std::make_shared<Vocabulary>(reference.names());
    return ((*extended).*table).intern(name);
  };
  const auto role = [&](Role id) { return adopt(&Vocabulary::roles, id); };
  const auto variable = [&](Variable id) { return adopt(&Vocabulary::variables, id); };
  const auto declaration = [&](DeclName id) { return adopt(&Vocabulary::declarations, id); };

  for (const DeclId decl : protocol.declarations().ids())
    protocol.rename(decl, declaration(protocol.declarations()[decl].name));
  for (NodeId at = NodeId::First; at < protocol.limit(); ++at) {
    Node node = protocol[at];
    if (node.is(Kind::Rec)) node = Node::rec(variable(node.variable()));
    if (node.is(Kind::Variable)) node = Node::variable_use(variable(node.variable()));
    if (node.is(Kind::Call)) node = Node::call(declaration(node.callee()));
    if (node.is(Kind::Interaction)) {
      // One at a time, so that new roles get the same ids under every compiler.
      const Role receiver = role(node.receiver());
      node = Node::interaction(role(node.sender()), receiver);
      if (extended && extended->roles.size() > kMaxRoles) return false;
      for (const NodeId branch : protocol.children(at)) {
        const Message message = protocol[branch].message();
        protocol.replace(branch, protocol[branch].after({adopt(&Vocabulary::labels, message.label),
                                                         adopt(&Vocabulary::sorts, message.sort)}));
      }
    }
    protocol.replace(at, node.after(protocol[at].message()));
  }
  protocol.set_names(extended ? extended : reference.shared_names());
  return true;
}

void rename_declarations(Analysed& protocol, DeclId first_new, std::span<const DeclId> chosen,
                         std::span<const std::string> names) {
  Protocol& terms = protocol.edit();
  const auto vocabulary = std::make_shared<Vocabulary>(terms.names());
  std::set<DeclName> given;
  std::map<DeclId, DeclName> renamed;
  for (std::size_t k = 0; k < std::min(chosen.size(), names.size()); ++k)
    given.insert(renamed[chosen[k]] = vocabulary->declarations.intern(names[k]));
  std::set<DeclName> taken = given;
  for (const Declaration& decl : terms.declarations()) taken.insert(decl.name);
  std::uint32_t number = 1;
  for (const DeclId decl : IdRange(first_new, terms.declarations().limit())) {
    if (renamed.contains(decl) || !given.contains(terms.declarations()[decl].name)) continue;
    while (!taken.insert(DeclNameTable::numbered(number)).second) ++number;
    renamed[decl] = DeclNameTable::numbered(number);
  }
  for (const NodeId jump : protocol.jumps()) {
    if (terms[jump].is(Kind::Call) && renamed.contains(protocol.callee(jump)))
      terms.replace(jump, Node::call(renamed[protocol.callee(jump)]).after(terms[jump].message()));
  }
  for (const auto& [decl, name] : renamed) terms.rename(decl, name);
  terms.set_names(vocabulary);
  analyse_trusted(protocol);
}

}  // namespace lc
