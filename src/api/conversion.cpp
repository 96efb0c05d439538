#include "api/conversion.hpp"

#include <stdexcept>

#include "syntax/limits.hpp"

namespace lc {
namespace {

using lightcheck::Type;

/// `finished` ends with the node's children, the first one last.
Type public_type(const Protocol& protocol, NodeId at, std::vector<Type>& finished) {
  const Vocabulary& names = protocol.names();
  const Node& node = protocol[at];
  const auto take_child = [&] {
    Type child = std::move(finished.back());
    finished.pop_back();
    return child;
  };
  switch (node.kind()) {
    case Kind::End: return Type::end();
    case Kind::Call: return Type::call(names.declarations[node.callee()]);
    case Kind::Variable: return Type::variable(names.variables[node.variable()]);
    case Kind::Rec: return Type::rec(names.variables[node.variable()], take_child());
    default: break;
  }
  std::vector<lightcheck::Branch> branches;
  for (const NodeId branch : protocol.children(at)) {
    const Message message = protocol[branch].message();
    branches.push_back({names.labels[message.label], names.sorts[message.sort], take_child()});
  }
  return Type::interaction(names.roles[node.sender()], names.roles[node.receiver()],
                           std::move(branches));
}

Node flat_node(const Type& type, Vocabulary& names) {
  switch (type.kind()) {
    case Type::Kind::End: return Node::end();
    case Type::Kind::Call: return Node::call(names.declarations.intern(type.name()));
    case Type::Kind::Variable: return Node::variable_use(names.variables.intern(type.name()));
    case Type::Kind::Rec: return Node::rec(names.variables.intern(type.name()));
    case Type::Kind::Interaction: break;
  }
  const Role sender = names.roles.intern(type.sender());
  return Node::interaction(sender, names.roles.intern(type.receiver()));
}

}  // namespace

lightcheck::Protocol to_public(const Protocol& protocol) {
  lightcheck::Protocol result;
  std::vector<Type> finished;
  for (const Declaration& decl : protocol.declarations()) {
    for (NodeId at = protocol.end_of(decl.root); at != decl.root;) {
      Type type = public_type(protocol, --at, finished);
      finished.push_back(std::move(type));
    }
    result.declarations.push_back({protocol.names().declarations[decl.name], finished.back()});
    finished.clear();
  }
  return result;
}

Protocol from_public(const lightcheck::Protocol& protocol) {
  if (protocol.declarations.empty()) throw std::invalid_argument("a protocol needs a declaration");
  const auto names = std::make_shared<Vocabulary>();
  Protocol flat;
  flat.reset(names);
  PreorderWriter writer;
  for (const lightcheck::Declaration& decl : protocol.declarations) {
    flat.declare(names->declarations.intern(decl.name));
    std::vector<std::pair<Type, Message>> unwritten{{decl.body, {}}};
    while (!unwritten.empty()) {
      const auto [type, incoming] = std::move(unwritten.back());
      unwritten.pop_back();
      const std::size_t mark = unwritten.size();
      if (type.kind() == Type::Kind::Rec) unwritten.emplace_back(type.body(), Message());
      for (auto branch = type.branches().rbegin(); branch != type.branches().rend(); ++branch) {
        unwritten.emplace_back(branch->next, Message{names->labels.intern(branch->label),
                                                     names->sorts.intern(branch->sort)});
      }
      writer.add(flat, flat_node(type, *names).after(incoming),
                 static_cast<std::uint32_t>(unwritten.size() - mark));
      if (flat.node_count() > kMaxNodes || names->roles.size() > kMaxRoles) {
        throw std::invalid_argument("the protocol is past the limit on nodes or roles");
      }
    }
  }
  return flat;
}

Analysed analysed_from_public(const lightcheck::Protocol& protocol) {
  Analysed result;
  result.edit() = from_public(protocol);
  if (!result.analyse())
    throw std::invalid_argument(describe(result.defects().front(), result.protocol()));
  return result;
}

}  // namespace lc
