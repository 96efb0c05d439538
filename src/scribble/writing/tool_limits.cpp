
#include "scribble/writing/tool_limits.hpp"

#include <fmt/format.h>

#include "core/syntax/role_collector.hpp"
#include "core/syntax/spelling.hpp"

namespace lc::scribble {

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
Role untold_sender(const Protocol& protocol, std::span<const Piece> pieces) {
  /// The innermost choice, and the position at which its current branch starts.
  struct Branch {
    Role chooser = Role::None;
    std::size_t start = 0;
  };
  std::vector<Branch> open(1);
  IntegerMap<Role, std::size_t> told_at;
  for (std::size_t position = 0; position < pieces.size(); ++position) {
    const Piece& piece = pieces[position];
    if (piece.type == Piece::Type::Rec) open.push_back(open.back());
    if (piece.type == Piece::Type::Or) open.back().start = position;
    if (piece.type == Piece::Type::Close) open.pop_back();
    if (piece.type != Piece::Type::Message && piece.type != Piece::Type::Choice) continue;
    const Node& node = protocol[piece.node];
    const auto [chooser, start] = open.back();
    if (chooser != Role::None && chooser != node.sender() && told_at[node.sender()] <= start)
      return node.sender();
    if (piece.type == Piece::Type::Choice) {
      open.push_back({node.sender(), position});
    } else {
      told_at[node.receiver()] = position;
    }
  }
  return Role::None;
}

}  // namespace

std::vector<std::string> likely_refusals(const Analysed& input, const Outline& outline,
                                         Dialect dialect) {
  const NameTable<Role>& roles = input.protocol().names().roles;
  std::vector<std::string> reasons;
  if (const Role role = role_passed_by(input); role != Role::None) {
    reasons.push_back(
        fmt::format("a loop can go round without role {}, so {}", spell_name(roles[role]),
                    dialect == Dialect::Nuscr ? "nuscr may fail to project it"
                                              : "scribble-java needs -fair, and may fail even so"));
  }
  for (const DeclId decl : input.protocol().declarations().ids()) {
    if (dialect == Dialect::Nuscr || !input.is_reachable(decl)) continue;
    if (const Role role = untold_sender(input.protocol(), outline.pieces(decl));
        role != Role::None) {
      reasons.push_back(
          fmt::format("role {} sends in a choice that it has not been told of, so scribble-java "
                      "will refuse this",
                      spell_name(roles[role])));
      break;
    }
  }
  return reasons;
}

}  // namespace lc::scribble
