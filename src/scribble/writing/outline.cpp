// Subterms that are written alike are *copies*. A node's *join* is the nearest node that every path
// from it passes, up to copies: its post-dominator. A choice is written with each branch stopping
// at the join, and the join after it, which gives the same tree when it is read again.
//
// Nothing may follow a `continue` inside its `rec`, so a variable ends a path like `end` does, and
// is a join only if all branches reach it. Statements may follow a whole `rec`, so the join of a
// closed one is the nearest closed node that all its exits pass. nuscr lets nothing follow a choice
// or a `rec`, so for it there are no joins.

#include "scribble/writing/outline.hpp"

#include <tsl/robin_set.h>

#include <algorithm>
#include <cassert>
#include <variant>

#include "core/syntax/call_groups.hpp"

namespace lc::scribble {

Outline::Outline(const Analysed& input, Dialect dialect, const Origin* origin, DeclId first_fresh)
    : input_(input),
      protocol_(input.protocol()),
      dialect_(dialect),
      origin_(origin),
      facts_(protocol_.node_count()) {
  for (DeclId decl = DeclId::Entry; decl < protocol_.declarations().limit(); ++decl)
    representatives_.push_back(decl);
  using Hash = std::function<std::size_t(NodeId)>;
  using Equal = std::function<bool(NodeId, NodeId)>;
  tsl::robin_set<NodeId, Hash, Equal, std::allocator<NodeId>, true> firsts(
      0, [this](NodeId node) { return digest(node); },
      [this](NodeId one, NodeId other) { return are_alike(one, other); });
  IntegerMap<NodeId, DeclId> fresh_bodies;
  if (origin != nullptr) find_continues();
  CallGroups groups;
  groups.find(input);
  for (const DeclId decl : groups.callees_first()) {
    const NodeId root = protocol_.root(decl);
    for (NodeId at = protocol_.end_of(root); at != root;) {
      --at;
      facts_[at].first_copy = *firsts.insert(at).first;
      find_join(at);
    }
    if (origin != nullptr && decl >= first_fresh)
      representatives_[decl] = fresh_bodies.emplace(first_copy(root), decl).first->second;
  }
}

// scribble-java makes other states of one `continue` after a choice than of one in each branch.
void Outline::find_continues() {
  for (NodeId at = NodeId::First; at < protocol_.limit(); ++at) {
    if (!protocol_[at].is(Kind::Interaction)) continue;
    for (const NodeId child : protocol_.children(at)) {
      if (protocol_[child].is(Kind::Variable))
        facts_[child].written_as = origin_->branch(child).follower;
    }
  }
}

std::uint64_t Outline::heading(NodeId node) const {
  const Node& top = protocol_[node];
  if (top.is(Kind::End)) return 0;
  if (top.is(Kind::Call)) return ordinal(representative(input_.callee(node)));
  if (!top.is(Kind::Interaction))
    return pack(ordinal(facts_[node].written_as), ordinal(top.variable()));
  return pack(
      origin_ != nullptr ? ordinal(origin_->nodes[node].state) : (top.is_connection() ? 1 : 0),
      ordinal(top.sender()) << 16U | ordinal(top.receiver()));
}

std::size_t Outline::digest(NodeId node) const {
  std::uint64_t digest = scramble(heading(node) + ordinal(protocol_[node].kind()));
  for (const NodeId child : protocol_.children(node))
    digest = scramble(digest +
                      pack(ordinal(first_copy(child)), ordinal(protocol_[child].message().label)));
  return static_cast<std::size_t>(digest);
}

bool Outline::are_alike(NodeId one, NodeId other) const {
  if (protocol_[one].kind() != protocol_[other].kind() ||
      protocol_[one].extent() != protocol_[other].extent() || heading(one) != heading(other))
    return false;
  for (NodeId child = first_branch(one); child < protocol_.end_of(one);
       child = protocol_.end_of(child)) {
    const NodeId counterpart = other + (child - one);
    if (first_copy(child) != first_copy(counterpart) ||
        protocol_[child].message() != protocol_[counterpart].message())
      return false;
  }
  return true;
}

// The leaps are Myers's skew-binary ones, so this takes a logarithmic number of steps.
NodeId Outline::meet(NodeId one, NodeId other) const {
  while (depth(one) != depth(other)) {
    const std::uint32_t level = std::min(depth(one), depth(other));
    NodeId& deeper = depth(one) > level ? one : other;
    deeper = depth(leap(deeper)) >= level ? leap(deeper) : facts_[deeper].join;
  }
  while (first_copy(one) != first_copy(other)) {
    const bool can_leap = first_copy(leap(one)) != first_copy(leap(other));
    one = can_leap ? leap(one) : facts_[one].join;
    other = can_leap ? leap(other) : facts_[other].join;
  }
  return one;
}

void Outline::find_join(NodeId node) {
  Facts& facts = facts_[node];
  if (protocol_[node].is(Kind::Variable)) {
    facts.escape = input_.binder(node);
    facts_[facts.escape].is_returned_to = true;
  }
  for (const NodeId child : protocol_.children(node)) {
    const Facts& below = facts_[child];
    facts.join = child == first_branch(node) ? child : meet(facts.join, child);
    if (below.escape < node) facts.escape = std::min(facts.escape, below.escape);
    if (below.exits > 0) facts.exit = facts.exits == 0 ? below.exit : meet(facts.exit, below.exit);
    facts.exits += below.exits;
  }
  const bool is_closed = facts.escape == NodeId::None;
  if (protocol_[node].is(Kind::Rec)) {
    facts.join = is_closed && facts.is_returned_to ? facts.exit : NodeId::None;
  }
  if (dialect_ == Dialect::Nuscr) facts.join = NodeId::None;
  facts.depth = depth(facts.join) + 1;
  const NodeId once = leap(facts.join);
  const bool has_equal_leaps = depth(facts.join) - depth(once) == depth(once) - depth(leap(once));
  facts.leap = has_equal_leaps ? leap(once) : facts.join;
  assert(facts.join == NodeId::None || protocol_.contains(node, facts.join));
  if (!is_closed) return;
  facts.exit = node;
  facts.exits = 1;
}

class Outline::Lister {
 public:
  explicit Lister(const Outline& outline) : outline_(outline), protocol_(outline.protocol_) {}

  std::vector<Piece> list(NodeId root) {
    for (tasks_.emplace_back(Stretch{root, NodeId::None}); !tasks_.empty();) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      const auto mark = static_cast<std::ptrdiff_t>(tasks_.size());
      if (const auto* const piece = std::get_if<Piece>(&task)) pieces_.push_back(*piece);
      if (const auto* const stretch = std::get_if<Stretch>(&task)) expand(*stretch);
      if (const auto* const branches = std::get_if<Branches>(&task)) expand(*branches);
      std::reverse(tasks_.begin() + mark, tasks_.end());
    }
    return std::move(pieces_);
  }

 private:
  /// A subterm, as far as the copies of `stop`, which are written after it.
  struct Stretch {
    NodeId node;
    NodeId stop;
  };
  /// The same for some branches in a row, from `first` to before `last`.
  struct Branches {
    NodeId interaction;
    NodeId first;
    NodeId last;
    NodeId join;
    NodeId stop;
  };
  using Task = std::variant<Piece, Stretch, Branches>;

  void add(Piece::Type type, NodeId node = NodeId::None) { tasks_.emplace_back(Piece{type, node}); }

  void expand(Stretch stretch) {
    const auto [node, stop] = stretch;
    if (outline_.first_copy(node) == outline_.first_copy(stop)) return;
    const Facts& facts = outline_.facts_[node];
    switch (protocol_[node].kind()) {
      case Kind::End: return;
      case Kind::Call: return add(Piece::Type::Call, node);
      case Kind::Variable: return add(Piece::Type::Continue, node);
      case Kind::Interaction:
        tasks_.emplace_back(
            Branches{node, first_branch(node), protocol_.end_of(node), facts.join, stop});
        return;
      default: break;
    }
    const bool has_tail =
        facts.join != NodeId::None && outline_.facts_[first_branch(node)].exits > 1;
    add(facts.is_returned_to ? Piece::Type::Rec : Piece::Type::KeptRec, node);
    tasks_.emplace_back(Stretch{first_branch(node), has_tail ? facts.join : stop});
    if (facts.is_returned_to) add(Piece::Type::Close);
    if (has_tail) tasks_.emplace_back(Stretch{facts.join, stop});
  }

  void expand(Branches all) {
    if (protocol_.end_of(all.first) == all.last) {
      tasks_.emplace_back(Piece{Piece::Type::Message, all.interaction, all.first});
      tasks_.emplace_back(Stretch{all.first, all.stop});
      return;
    }
    add(Piece::Type::Choice, all.interaction);
    Branches group{all.interaction, all.first, all.first, NodeId::None,
                   all.join == NodeId::None ? all.stop : all.join};
    while (group.last < all.last) {
      if (group.last != all.first) add(Piece::Type::Or);
      take_next_group(all, group);
      tasks_.emplace_back(group);
    }
    add(Piece::Type::Close);
    if (all.join != NodeId::None) tasks_.emplace_back(Stretch{all.join, all.stop});
  }

  // Some branches may have shared a tail of their own, in a choice within the choice.
  void take_next_group(const Branches& all, Branches& group) const {
    group.first = group.join = group.last;
    group.last = protocol_.end_of(group.first);
    while (outline_.origin_ != nullptr && outline_.dialect_ == Dialect::ScribbleJava &&
           group.last < all.last) {
      const NodeId join = outline_.meet(group.join, group.last);
      if (outline_.depth(join) <= outline_.depth(group.stop) || protocol_[join].extent() == 1)
        break;
      group.join = join;
      group.last = protocol_.end_of(group.last);
    }
  }

  const Outline& outline_;
  const Protocol& protocol_;
  std::vector<Task> tasks_;
  std::vector<Piece> pieces_;
};

std::vector<Piece> Outline::pieces(DeclId decl) const {
  return Lister(*this).list(protocol_.root(decl));
}

}  // namespace lc::scribble
