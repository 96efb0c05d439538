
#include "scribble/writing/tool_limits.hpp"

#include <fmt/format.h>

#include <set>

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

/// Follows one role through a protocol's text. Both tools can merge its parts of a choice if it has
/// none in any branch, or if it starts each by receiving a label of its own, outside any new loop.
class MergeWatch {
 public:
  MergeWatch(const Protocol& protocol, Role role) : protocol_(protocol), role_(role) {}

  bool is_plain(std::span<const Piece> pieces) {
    return std::ranges::all_of(pieces, [&](const Piece& piece) { return take(piece); });
  }

 private:
  struct Block {
    bool is_loop;
    /// What `untold_since_` is before the block, and at the start of each branch.
    std::size_t outside;
    std::size_t inside;
    bool has_told_branch = false;
    bool has_untold_branch = false;
  };

  bool take(const Piece& piece) {
    ++position_;
    switch (piece.type) {
      case Piece::Type::Message: return take_message(piece);
      case Piece::Type::Choice: {
        const bool chooses = protocol_[piece.node].sender() == role_;
        const std::size_t outside = untold_since_;
        if (!chooses && outside == 0) untold_since_ = position_;
        open_.push_back({false, outside, untold_since_});
        return !chooses || outside == 0;
      }
      case Piece::Type::Rec:
        open_.push_back({true, untold_since_, untold_since_});
        loops_.push_back(position_);
        return true;
      case Piece::Type::Or: return end_branch();
      case Piece::Type::Close: return close();
      case Piece::Type::Continue: return untold_since_ == 0 || last_event_ < loops_.front();
      default: return true;
    }
  }

  bool take_message(const Piece& piece) {
    const Node& node = protocol_[piece.node];
    if (!node.involves(role_)) return true;
    last_event_ = position_;
    const std::size_t since = std::exchange(untold_since_, 0);
    if (since == 0) return true;
    const Label label = protocol_[piece.branch].message().label;
    return node.receiver() == role_ && told_by_.emplace(since, label).second &&
           (loops_.empty() || loops_.back() < since);
  }

  bool end_branch() {
    Block& block = open_.back();
    (untold_since_ == 0 ? block.has_told_branch : block.has_untold_branch) = true;
    untold_since_ = block.inside;
    return !block.has_told_branch || !block.has_untold_branch;
  }

  bool close() {
    const bool is_plain = end_branch();
    untold_since_ = open_.back().has_told_branch ? 0 : open_.back().outside;
    if (open_.back().is_loop) loops_.pop_back();
    open_.pop_back();
    return is_plain;
  }

  const Protocol& protocol_;
  Role role_;
  /// Positions count from 1. This is that of the outermost choice that the role has not been told
  /// of, or 0.
  std::size_t untold_since_ = 0;
  std::size_t position_ = 0;
  std::size_t last_event_ = 0;
  std::vector<Block> open_;
  std::vector<std::size_t> loops_;
  /// Each choice, by its position, with the labels that tell the role of it.
  std::set<std::pair<std::size_t, Label>> told_by_;
};

}  // namespace

Role role_hard_to_merge(const Analysed& input, const Outline& outline,
                        std::span<const Role> roles) {
  // Each role is taken through the whole text. Past this, the next one is named untried.
  constexpr std::uint64_t kMostWork = 100'000'000;
  std::uint64_t work = 0;
  for (const DeclId decl : input.protocol().declarations().ids()) {
    if (!input.is_reachable(decl)) continue;
    const std::vector<Piece> pieces = outline.pieces(decl);
    RoleCollector present;
    const NodeId root = input.protocol().root(decl);
    for (const Role role : present.collect(input.protocol(), root, input.protocol().end_of(root))) {
      if (!std::ranges::binary_search(roles, role)) continue;
      if ((work += pieces.size()) > kMostWork ||
          !MergeWatch(input.protocol(), role).is_plain(pieces))
        return role;
    }
  }
  return Role::None;
}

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
