#include "generators/one_change.hpp"

#include "generators/names.hpp"
#include "generators/subterms.hpp"

namespace lc {
namespace {

/// A variable or a call mostly stays one, but goes elsewhere.
Node other_leaf(const Protocol& protocol, NodeId leaf, Random& random) {
  const Node old = protocol[leaf].after({});
  std::vector<Node> leaves{Node::end()};
  for (NodeId at = protocol.root(protocol.declaration_of(leaf)); at < leaf; ++at) {
    if (protocol[at].is(Kind::Rec) && protocol.contains(at, leaf))
      leaves.push_back(Node::variable_use(protocol[at].variable()));
  }
  for (const Declaration& decl : protocol.declarations()) {
    if (protocol.declarations().size() > 1) leaves.push_back(Node::call(decl.name));
  }
  std::erase(leaves, old);
  if (std::ranges::count(leaves, old.kind(), &Node::kind) > 0 && random.chance(85))
    std::erase_if(leaves, [&](const Node& each) { return !each.is(old.kind()); });
  return leaves.empty() ? old : leaves[random.below(leaves.size())];
}

Node other_roles(const Protocol& protocol, Node old, Random& random) {
  const NodeId other = pick_node(
      NodeId::First, protocol.limit(),
      [&](NodeId at) {
        return protocol[at].is(Kind::Interaction) &&
               !(old.involves(protocol[at].sender()) && old.involves(protocol[at].receiver()));
      },
      random);
  if (other == NodeId::None || random.chance(25))
    return Node::interaction(old.receiver(), old.sender());
  const Role role = old.involves(protocol[other].sender()) ? protocol[other].receiver()
                                                           : protocol[other].sender();
  return random.chance(50) ? Node::interaction(role, old.receiver())
                           : Node::interaction(old.sender(), role);
}

Subterm other_interaction(const Protocol& protocol, NodeId at, Random& random) {
  enum class Change : std::uint8_t { Sort, Label, Roles, Less, More, Exchange };
  Node head = protocol[at];
  std::vector<Subterm> branches;
  for (const NodeId branch : protocol.children(at))
    branches.push_back(subterm_at(protocol, branch));
  const auto branch = branches.begin() + random.below(branches.size());
  Message message = branch->front().message();

  switch (random.one_of({Change::Sort, Change::Sort, Change::Label, Change::Label, Change::Roles,
                         Change::Roles, Change::Less, Change::More, Change::Exchange})) {
    case Change::Sort:
      message.sort =
          Sort{(ordinal(message.sort) + random.between(1, kGeneratedSorts - 1)) % kGeneratedSorts};
      break;
    case Change::Label: message.label = Label{kGeneratedLabels - 1 - random.below(8)}; break;
    case Change::Roles: head = other_roles(protocol, head, random); break;
    case Change::Less:
      if (branches.size() == 1) return *branch;
      branches.erase(branch);
      return with_children(head, branches);
    case Change::More: return with_children(head, {after(message, subterm_at(protocol, at))});
    case Change::Exchange:
      message = std::exchange(branches[0][0], branches[0][0].after(message)).message();
  }
  branch->front() = branch->front().after(message);
  return with_children(head, branches);
}

}  // namespace

Protocol with_one_change(const Protocol& protocol, NodeId root, Random& random) {
  // The kind comes first, since variables and calls are few among the nodes.
  NodeId place = NodeId::None;
  while (place == NodeId::None) {
    const Kind kind =
        random.one_of({Kind::Interaction, Kind::Interaction, Kind::Interaction, Kind::Interaction,
                       Kind::Interaction, Kind::Variable, Kind::Variable, Kind::Variable,
                       Kind::Call, Kind::Call, Kind::End, Kind::Rec});
    place = pick_node(
        root, protocol.end_of(root), [&](NodeId at) { return protocol[at].is(kind); }, random);
  }
  if (protocol[place].is(Kind::Interaction))
    return replaced(protocol, place, other_interaction(protocol, place, random));
  if (!protocol[place].is(Kind::Rec))
    return replaced(protocol, place, {other_leaf(protocol, place, random)});
  const Variable other{(ordinal(protocol[place].variable()) + random.between(1, 2)) % 3};
  return replaced(protocol, place,
                  with_children(Node::rec(other), {subterm_at(protocol, place + 1)}));
}

}  // namespace lc
