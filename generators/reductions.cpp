#include "generators/reductions.hpp"

#include "core/lgt/lgt_writer.hpp"
#include "core/syntax/inlining.hpp"
#include "core/syntax/rewrite.hpp"
#include "core/syntax/role_collector.hpp"
#include "generators/renaming.hpp"

namespace lc {
namespace {

using Candidate = std::optional<Protocol>;

Candidate rewritten(const Protocol& input, const std::function<void(Rewrite&)>& edit) {
  Rewrite rewrite;
  rewrite.reset(input);
  edit(rewrite);
  Protocol output;
  rewrite.apply(output);
  return output.node_count() < input.node_count() ? Candidate(std::move(output)) : std::nullopt;
}

void replace_by_child(const Protocol& input, NodeId parent, NodeId kept, Rewrite& rewrite) {
  if (rewrite.fate(parent) == Fate::Drop) return;
  rewrite.set(parent, Fate::Erase);
  for (const NodeId child : input.children(parent)) {
    if (child != kept) rewrite.set(child, Fate::Drop);
  }
}

/// Each interaction that is picked gives way to its first branch.
Candidate without(const Protocol& input, const std::function<bool(NodeId)>& is_picked) {
  return rewritten(input, [&](Rewrite& rewrite) {
    for (NodeId at = NodeId::First; at < input.limit(); ++at) {
      if (input[at].is(Kind::Interaction) && is_picked(at))
        replace_by_child(input, at, at + 1, rewrite);
    }
  });
}

/// Delta debugging on a tree: each node in the range gives way to the branch that leads out of it.
Candidate without_range(const Protocol& input, NodeId first, NodeId last) {
  return rewritten(input, [&](Rewrite& rewrite) {
    for (NodeId at = first; at < std::min(last, input.limit()); ++at) {
      if (!input[at].is(Kind::Interaction)) continue;
      NodeId kept = at + 1;
      while (input.end_of(kept) < std::min(last + 1, input.end_of(at))) kept = input.end_of(kept);
      replace_by_child(input, at, kept, rewrite);
    }
  });
}

/// The subterm becomes the whole entry.
Candidate hoisted(const Protocol& input, NodeId node) {
  if (node == NodeId::First || input[node].extent() == 1) return std::nullopt;
  const DeclId holder = input.declaration_of(node);
  Protocol output;
  output.reset_like(input);
  output.declare(input.declarations()[holder].name);
  output.append_subterm(input, node, {});
  for (const Declaration& decl : input.declarations()) {
    if (decl.root == NodeId::First || decl.root == input.root(holder)) continue;
    output.declare(decl.name);
    output.append_subterm(input, decl.root, {});
  }
  return output;
}

Candidate without_declarations(const Analysed& input,
                               const std::function<bool(DeclId)>& is_picked) {
  const Protocol& protocol = input.protocol();
  return rewritten(protocol, [&](Rewrite& rewrite) {
    for (NodeId at = NodeId::First; at < protocol.limit(); ++at) {
      if (protocol[at].is(Kind::Call) && is_picked(input.callee(at))) rewrite.set(at, Fate::Prune);
    }
    for (DeclId decl{1}; decl < protocol.declarations().limit(); ++decl) {
      if (is_picked(decl)) rewrite.set(protocol.root(decl), Fate::Drop);
    }
  });
}

Candidate pruned(const Protocol& input, NodeId node) {
  if (input[node].is(Kind::End)) return std::nullopt;
  if (input[node].extent() > 1)
    return rewritten(input, [&](Rewrite& edit) { edit.set(node, Fate::Prune); });
  Protocol output = input;
  output.replace(node, Node::end().after(input[node].message()));
  return output;
}

NodeId parent_of(const Protocol& input, NodeId node) {
  const NodeId root = input.root(input.declaration_of(node));
  if (node == root) return NodeId::None;
  NodeId parent = node - 1;
  while (!input.contains(parent, node)) --parent;
  return parent;
}

Candidate in_place_of_parent(const Protocol& input, NodeId node) {
  const NodeId parent = parent_of(input, node);
  if (parent == NodeId::None) return std::nullopt;
  return rewritten(input,
                   [&](Rewrite& rewrite) { replace_by_child(input, parent, node, rewrite); });
}

Candidate without_branch(const Protocol& input, NodeId node) {
  const NodeId parent = parent_of(input, node);
  if (parent == NodeId::None || input.has_one_child(parent)) return std::nullopt;
  return rewritten(input, [&](Rewrite& rewrite) { rewrite.set(node, Fate::Drop); });
}

Candidate changed(const Protocol& input, const std::function<Node(NodeId)>& change) {
  Protocol output = input;
  for (NodeId at = NodeId::First; at < input.limit(); ++at) output.replace(at, change(at));
  return output == input ? std::nullopt : Candidate(std::move(output));
}

Candidate with_roles_merged(const Protocol& input, Role kept, Role merged) {
  if (kept >= merged) return std::nullopt;
  return changed(input, [&](NodeId at) {
    const Node& node = input[at];
    if (!node.is(Kind::Interaction)) return node;
    return Node::interaction(node.sender() == merged ? kept : node.sender(),
                             node.receiver() == merged ? kept : node.receiver())
        .after(node.message());
  });
}

/// Unit, or failing that the first sort with a payload.
Candidate with_simpler_sort(const Protocol& input, NodeId node, Sort simpler) {
  const Message message = input[node].message();
  if (message.sort <= simpler) return std::nullopt;
  return changed(input, [&](NodeId at) {
    return at == node ? input[at].after({message.label, simpler}) : input[at];
  });
}

Candidate if_it_reads_differently(const Protocol& input, Protocol renamed) {
  return to_lgt(renamed) == to_lgt(input) ? std::nullopt : Candidate(std::move(renamed));
}

void add_coarse_reductions(const Analysed& input, std::vector<Reduction>& all) {
  const Protocol& protocol = input.protocol();
  all.push_back({1, [&](std::size_t) {
                   return without_declarations(
                       input, [&](DeclId decl) { return !input.is_reachable(decl); });
                 }});
  constexpr std::uint32_t kFinestRange = 4;
  for (std::uint32_t step = ordinal(protocol.limit()) / 2; step >= kFinestRange; step /= 2) {
    const std::size_t count = (protocol.node_count() + step - 1) / step;
    all.push_back({count, [&, step](std::size_t k) {
                     return without_range(protocol, id_at<NodeId>(k * step),
                                          id_at<NodeId>((k + 1) * step));
                   }});
  }
  all.push_back({protocol.declarations().size() - 1, [&](std::size_t k) {
                   return without_declarations(input,
                                               [&](DeclId decl) { return ordinal(decl) == k + 1; });
                 }});
}

// A projectable protocol often stays so only if matching messages go from all branches at once.
void add_joint_reductions(const Protocol& protocol, std::vector<Reduction>& all) {
  const std::vector<Role> roles =
      RoleCollector().collect(protocol, NodeId::First, protocol.limit());
  const std::size_t nodes = protocol.node_count();
  all.push_back({roles.size(), [&, roles](std::size_t k) {
                   return without(protocol,
                                  [&](NodeId at) { return protocol[at].involves(roles[k]); });
                 }});
  all.push_back({roles.size() * roles.size(), [&, roles](std::size_t k) {
                   const Role sender = roles[k / roles.size()];
                   const Role receiver = roles[k % roles.size()];
                   return without(protocol, [&](NodeId at) {
                     return protocol[at].sender() == sender && protocol[at].receiver() == receiver;
                   });
                 }});
  all.push_back({roles.size() * roles.size(), [&, roles](std::size_t k) {
                   return with_roles_merged(protocol, roles[k / roles.size()],
                                            roles[k % roles.size()]);
                 }});
  constexpr std::size_t kLargestForPairs = 40;
  if (nodes > kLargestForPairs) return;
  all.push_back({nodes * nodes, [&, nodes](std::size_t k) -> Candidate {
                   if (k / nodes >= k % nodes) return std::nullopt;
                   return without(protocol, [&](NodeId at) {
                     return ordinal(at) == k / nodes || ordinal(at) == k % nodes;
                   });
                 }});
}

// All at once if that will do, and otherwise each name that the failure does not need.
void add_renamings(const Protocol& protocol, std::vector<Reduction>& all) {
  const auto plain_where = [&](const std::function<bool(NameKind)>& is_picked) {
    return if_it_reads_differently(protocol, with_plain_names(protocol, is_picked));
  };
  all.push_back({1, [=](std::size_t) {
                   return plain_where(
                       [](NameKind kind) { return kind != NameKind::OfDeclaration; });
                 }});
  all.push_back({ordinal(NameKind::Count), [=](std::size_t k) {
                   return plain_where([k](NameKind kind) { return ordinal(kind) == k; });
                 }});
  const auto names = unplain_names(protocol);
  all.push_back({2 * names.size(), [&, names](std::size_t k) -> Candidate {
                   const auto& [kind, name] = names[k / 2];
                   Protocol plainer = with_plain_name(protocol, kind, name, k % 2 == 1);
                   if (unplain_names(plainer).size() >= names.size()) return std::nullopt;
                   return plainer;
                 }});
}

}  // namespace

std::vector<Reduction> reductions_of(const Analysed& input) {
  const Protocol& protocol = input.protocol();
  std::vector<Reduction> all;
  const auto at_each_node = [&](auto reduce) {
    all.push_back(
        {protocol.node_count(), [reduce](std::size_t k) { return reduce(id_at<NodeId>(k)); }});
  };
  add_coarse_reductions(input, all);
  for (const auto reduce : {hoisted, pruned, in_place_of_parent, without_branch}) {
    at_each_node([&, reduce](NodeId node) { return reduce(protocol, node); });
  }
  at_each_node([&](NodeId node) { return inlined(input, node); });
  add_joint_reductions(protocol, all);
  for (const Sort simpler : {Sort::Unit, Sort{1}}) {
    at_each_node([&, simpler](NodeId node) { return with_simpler_sort(protocol, node, simpler); });
  }
  add_renamings(protocol, all);
  return all;
}

}  // namespace lc
