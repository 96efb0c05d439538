#include "generators/renaming.hpp"

#include <algorithm>

#include "base/support/enumerations.hpp"
#include "core/syntax/names_in_use.hpp"

namespace lc {
namespace {

template <class Id, class Table>
auto renamer(NameKind kind, const Table& from, Table& to, const Namer& namer) {
  return [kind, &from, &to, &namer, ids = IntegerMap<Id, Id>()](Id old) mutable {
    if (const auto known = ids.find(old); known != ids.end()) return known->second;
    return ids[old] = to.intern(namer(kind, from[old]));
  };
}

}  // namespace

Protocol renamed(const Protocol& protocol, const Namer& namer) {
  const Vocabulary& from = protocol.names();
  const auto to = std::make_shared<Vocabulary>();
  auto role = renamer<Role>(NameKind::OfRole, from.roles, to->roles, namer);
  auto label = renamer<Label>(NameKind::OfLabel, from.labels, to->labels, namer);
  auto sort = renamer<Sort>(NameKind::OfSort, from.sorts, to->sorts, namer);
  auto variable = renamer<Variable>(NameKind::OfVariable, from.variables, to->variables, namer);
  auto declaration =
      renamer<DeclName>(NameKind::OfDeclaration, from.declarations, to->declarations, namer);

  Protocol output = protocol;
  output.set_names(to);
  for (const DeclId decl : protocol.declarations().ids())
    output.rename(decl, declaration(protocol.declarations()[decl].name));
  std::vector<bool> is_branch(protocol.node_count());
  for (NodeId at = NodeId::First; at < protocol.limit(); ++at) {
    Node node = protocol[at];
    Message incoming;
    if (is_branch[ordinal(at)]) incoming.label = label(node.message().label);
    if (node.message().sort != Sort::Unit) incoming.sort = sort(node.message().sort);
    if (node.is(Kind::Rec)) node = Node::rec(variable(node.variable()));
    if (node.is(Kind::Variable)) node = Node::variable_use(variable(node.variable()));
    if (node.is(Kind::Call)) node = Node::call(declaration(node.callee()));
    if (node.is(Kind::Interaction)) {
      const Role sender = role(node.sender());
      node = Node::interaction(sender, role(node.receiver()));
      for (const NodeId branch : protocol.children(at)) is_branch[ordinal(branch)] = true;
    }
    output.replace(at, node.after(incoming));
  }
  return output;
}

Protocol with_plain_names(const Protocol& protocol,
                          const std::function<bool(NameKind)>& is_picked) {
  Tally<NameKind> given;
  given[NameKind::OfSort] = 1;
  return renamed(protocol, [&](NameKind kind, const std::string& name) {
    return is_picked(kind) ? plain_name(kind, static_cast<std::size_t>(given[kind]++)) : name;
  });
}

std::vector<std::pair<NameKind, std::string>> unplain_names(const Protocol& protocol) {
  std::vector<std::pair<NameKind, std::string>> found;
  renamed(protocol, [&](NameKind kind, const std::string& name) {
    if (!is_plain_name(kind, name)) found.emplace_back(kind, name);
    return name;
  });
  return found;
}

Protocol with_plain_name(const Protocol& protocol, NameKind kind, const std::string& name,
                         bool in_every_kind) {
  const std::vector<std::string> in_use = names_in_use(protocol);
  // The first plain sort is unit, and the first plain declaration the entry.
  const bool takes_first = kind == NameKind::OfDeclaration ? name == protocol.name_of(DeclId::Entry)
                                                           : kind != NameKind::OfSort;
  std::size_t number = takes_first ? 0 : 1;
  while (std::ranges::binary_search(in_use, plain_name(kind, number))) ++number;
  return renamed(protocol, [&](NameKind its_kind, const std::string& old) {
    return old == name && (in_every_kind || its_kind == kind) ? plain_name(kind, number) : old;
  });
}

}  // namespace lc
