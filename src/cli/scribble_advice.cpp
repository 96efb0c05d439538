#include "cli/scribble_advice.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "projection/projectability.hpp"
#include "syntax/spelling.hpp"

namespace lc::cli {
namespace {

/// A role that acts inside a loop, and that some way round the loop passes by.
Role role_passed_by(const Analysed& input) {
  constexpr std::uint32_t kLargestLoop = 10'000;
  const Protocol& protocol = input.protocol();
  RoleCollector roles;
  for (NodeId rec = NodeId::First; rec < protocol.limit(); ++rec) {
    if (!protocol[rec].is(Kind::Rec) || protocol[rec].extent() > kLargestLoop ||
        !input.is_reachable(protocol.declaration_of(rec)))
      continue;
    for (const Role role : roles.collect(protocol, rec, protocol.end_of(rec))) {
      for (NodeId at = rec; at < protocol.end_of(rec);) {
        if (protocol[at].is(Kind::Variable) && input.binder(at) == rec) return role;
        at = protocol[at].is(Kind::Interaction) && protocol[at].involves(role) ? protocol.end_of(at)
                                                                               : at + 1;
      }
    }
  }
  return Role::None;
}

/// A role that sends in a branch of a choice before it has received anything there.
Role untold_sender(const Protocol& protocol) {
  IdMap<Role, NodeId> told_at(protocol.names().roles.size(), NodeId::First);
  std::vector<NodeId> choices;
  for (NodeId at = NodeId::First; at < protocol.limit(); ++at) {
    while (!choices.empty() && !protocol.contains(choices.back(), at)) choices.pop_back();
    if (!protocol[at].is(Kind::Interaction)) continue;
    const Role sender = protocol[at].sender();
    const bool is_told =
        choices.empty() || protocol[choices.back()].involves(sender) ||
        (told_at[sender] > choices.back() && protocol.contains(told_at[sender], at));
    if (!is_told) return sender;
    told_at[protocol[at].receiver()] = at;
    if (!protocol.has_one_child(at)) choices.push_back(at);
  }
  return Role::None;
}

}  // namespace

std::vector<std::string> likely_refusals(const Analysed& protocol, Dialect dialect) {
  const std::string tool = dialect == Dialect::Nuscr ? "nuscr" : "scribble-java";
  if (Projection().decide(protocol) == Projectability::Unprojectable) {
    return {
        fmt::format("this protocol is not projectable, so expect {} to refuse it; `lightcheck "
                    "project` says why",
                    tool)};
  }
  std::vector<std::string> reasons;
  if (const Role role = role_passed_by(protocol); role != Role::None) {
    reasons.push_back(fmt::format(
        "a loop can go round without role {}, so {}",
        spell_name(protocol.protocol().names().roles[role]),
        dialect == Dialect::Nuscr ? "nuscr may fail to project it" : "scribble-java needs -fair"));
  }
  if (const Role role = untold_sender(protocol.protocol());
      role != Role::None && dialect == Dialect::ScribbleJava) {
    reasons.push_back(fmt::format(
        "role {} sends in a choice that it has not been told of, so scribble-java will refuse this",
        spell_name(protocol.protocol().names().roles[role])));
  }
  if (dialect == Dialect::Nuscr && loss_of_connections(protocol))
    reasons.emplace_back(
        "nuscr has no connect, so it will refuse a role that only some branches connect");
  return reasons;
}

std::optional<std::string> loss_of_connections(const Analysed& protocol) {
  if (std::ranges::none_of(protocol.protocol().nodes(), &Node::is_connection)) return std::nullopt;
  Analysed plain = protocol;
  for (NodeId at = NodeId::First; at < protocol.protocol().limit(); ++at) {
    const Node& node = protocol.protocol()[at];
    if (node.is_connection())
      plain.edit().replace(at,
                           Node::interaction(node.sender(), node.receiver()).after(node.message()));
  }
  if (Projection().decide(plain) == Projection().decide(protocol)) return std::nullopt;
  return "a role that only some branches connect counts as waiting in .lgt, so this text is not "
         "projectable; --to scribble keeps it so";
}

}  // namespace lc::cli
