#include "syntax/translation.hpp"

#include <memory>

namespace lc {

const Analysed& with_ids_of(const Analysed& reference, const Analysed& protocol,
                            Analysed& storage) {
  const Protocol& source = protocol.protocol();
  const Vocabulary& from = source.names();
  if (&from == &reference.protocol().names()) return protocol;
  const auto to = std::make_shared<Vocabulary>(reference.protocol().names());
  const auto role = [&](Role id) { return to->roles.intern(from.roles[id]); };
  const auto variable = [&](Variable id) { return to->variables.intern(from.variables[id]); };
  const auto declaration = [&](DeclName id) {
    return to->declarations.intern(from.declarations[id]);
  };

  Protocol& copy = storage.edit() = source;
  copy.set_names(to);
  for (DeclId decl = DeclId::Entry; decl < source.declarations().limit(); ++decl) {
    copy.rename(decl, declaration(source.declarations()[decl].name));
  }
  for (NodeId at = NodeId::First; at < source.limit(); ++at) {
    Node node = source[at];
    if (node.is(Kind::Rec)) node = Node::rec(variable(node.variable()));
    if (node.is(Kind::Variable)) node = Node::variable_use(variable(node.variable()));
    if (node.is(Kind::Call)) node = Node::call(declaration(node.callee()));
    if (node.is(Kind::Interaction)) {
      node = Node::interaction(role(node.sender()), role(node.receiver()));
      for (const NodeId branch : source.children(at)) {
        const Message message = source[branch].message();
        copy.replace(branch, copy[branch].after({to->labels.intern(from.labels[message.label]),
                                                 to->sorts.intern(from.sorts[message.sort])}));
      }
    }
    copy.replace(at, node.after(copy[at].message()));
  }
  analyse_trusted(storage);
  return storage;
}

}  // namespace lc
