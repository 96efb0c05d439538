#include "generators/renaming.hpp"

#include "generators/names.hpp"

namespace lc {
namespace {

template <class Id>
class Renumbering {
 public:
  Renumbering(NameTable<Id>& table, std::string (*name)(std::size_t))
      : table_(table), name_(name) {}
  Id operator()(Id old) {
    if (const auto known = ids_.find(old); known != ids_.end()) return known->second;
    const Id fresh = table_.intern(name_(ids_.size()));
    return ids_[old] = fresh;
  }

 private:
  NameTable<Id>& table_;
  std::string (*name_)(std::size_t);
  IntegerMap<Id, Id> ids_;
};

}  // namespace

Protocol with_plain_names(const Protocol& protocol) {
  const auto names = std::make_shared<Vocabulary>();
  names->declarations = protocol.names().declarations;
  Renumbering role(names->roles, role_name);
  Renumbering label(names->labels, label_name);
  Renumbering sort(names->sorts, sort_name);
  Renumbering variable(names->variables, variable_name);
  sort(Sort::Unit);

  std::vector<bool> is_branch(protocol.node_count());
  Protocol renamed = protocol;
  renamed.set_names(names);
  for (NodeId at = NodeId::First; at < protocol.limit(); ++at) {
    Node node = protocol[at];
    Message incoming;
    if (is_branch[ordinal(at)]) incoming = {label(node.message().label), sort(node.message().sort)};
    if (node.is(Kind::Rec)) node = Node::rec(variable(node.variable()));
    if (node.is(Kind::Variable)) node = Node::variable_use(variable(node.variable()));
    if (node.is(Kind::Interaction)) {
      const Role sender = role(node.sender());
      node = Node::interaction(sender, role(node.receiver()));
      for (const NodeId branch : protocol.children(at)) is_branch[ordinal(branch)] = true;
    }
    renamed.replace(at, node.after(incoming));
  }
  return renamed;
}

Protocol with_plain_declarations(const Protocol& protocol) {
  const auto names = std::make_shared<Vocabulary>(protocol.names());
  Protocol renamed = protocol;
  renamed.set_names(names);
  IntegerMap<DeclName, DeclName> new_names;
  for (DeclId decl = DeclId::Entry; decl < protocol.declarations().limit(); ++decl) {
    const DeclName name = decl == DeclId::Entry
                              ? DeclName::Main
                              : names->declarations.intern('d' + std::to_string(ordinal(decl)));
    new_names[protocol.declarations()[decl].name] = name;
    renamed.rename(decl, name);
  }
  for (NodeId at = NodeId::First; at < protocol.limit(); ++at) {
    if (!protocol[at].is(Kind::Call)) continue;
    renamed.replace(at, Node::call(new_names[protocol[at].callee()]).after(protocol[at].message()));
  }
  return renamed;
}

}  // namespace lc
