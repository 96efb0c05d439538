#include "core/syntax/sameness.hpp"

#include <tsl/robin_set.h>

#include <optional>
#include <utility>

#include "core/syntax/action.hpp"
#include "core/syntax/openers.hpp"
#include "core/syntax/spelling.hpp"

namespace lc {
namespace {

NodeId past_loops(const Analysed& input, NodeId node) {
  node = skip_binders(input.protocol(), node);
  return input.protocol()[node].is(Kind::Variable)
             ? skip_binders(input.protocol(), input.binder(node))
             : node;
}

/// Reads two protocols side by side, and pairs their declarations one to one as calls are met.
class Matching {
 public:
  Matching(const Analysed& left, const Analysed& right)
      : left_(left),
        right_(right),
        partners_(left.protocol().node_count(), NodeId::None),
        callees_(left.protocol().declarations().size()),
        is_taken_(right.protocol().declarations().size()),
        branches_(right.protocol().names().labels.size()) {}

  bool pair(DeclId one, DeclId other) {
    if (callees_[one] || is_taken_[other]) return callees_[one] == other;
    callees_[one] = other;
    is_taken_[other] = true;
    unmatched_.emplace_back(left_.protocol().root(one), right_.protocol().root(other));
    return true;
  }

  bool matches_everywhere() {
    while (!unmatched_.empty()) {
      const auto [one, other] = unmatched_.back();
      unmatched_.pop_back();
      if (!match(one, other)) return false;
    }
    return std::ranges::count(is_taken_, false) == 0;
  }

 private:
  bool match(NodeId one, NodeId other) {
    partners_[one] = other;
    if (left_.protocol()[one].kind() != right_.protocol()[other].kind()) return false;
    switch (left_.protocol()[one].kind()) {
      case Kind::End: return true;
      case Kind::Variable: return partners_[left_.binder(one)] == right_.binder(other);
      case Kind::Call: return pair(left_.callee(one), right_.callee(other));
      case Kind::Rec: unmatched_.emplace_back(first_branch(one), first_branch(other)); return true;
      default: return branches_.pair(left_.protocol(), one, right_.protocol(), other, unmatched_);
    }
  }

  const Analysed& left_;
  const Analysed& right_;
  IdMap<NodeId, NodeId> partners_;
  IdMap<DeclId, std::optional<DeclId>> callees_;
  IdMap<DeclId, bool> is_taken_;
  BranchPairer branches_;
  std::vector<std::pair<NodeId, NodeId>> unmatched_;
};

/// With `T` for each `Lib.T`.
Action without_modules(const Action& action) {
  Action shorter;
  for (const char byte : action) {
    if (byte != '.') shorter += byte;
    while (byte == '.' && !shorter.empty() && is_ascii_name_character(shorter.back()))
      shorter.pop_back();
  }
  return shorter;
}

}  // namespace

bool BranchPairer::pair(const Terms& left, NodeId one, const Terms& right, NodeId other,
                        std::vector<std::pair<NodeId, NodeId>>& pairs) {
  if (left[one].sender() != right[other].sender() ||
      left[one].receiver() != right[other].receiver() || left.width(one) != right.width(other))
    return false;
  for (const NodeId branch : right.children(other))
    by_label_[right[branch].message().label] = branch;
  for (const NodeId branch : left.children(one)) {
    const Message message = left[branch].message();
    const NodeId counterpart = message.label < by_label_.limit()
                                   ? std::exchange(by_label_[message.label], NodeId::None)
                                   : NodeId::None;
    if (counterpart == NodeId::None || right[counterpart].message() != message) return false;
    pairs.emplace_back(branch, counterpart);
  }
  return true;
}

bool same_up_to_fresh_names(const Analysed& left, const Analysed& right,
                            std::size_t original_count) {
  const std::size_t count = left.protocol().declarations().size();
  if (count != right.protocol().declarations().size() || count < original_count) return false;
  Matching matching(left, right);
  for (DeclId decl = DeclId::Entry; ordinal(decl) < original_count; ++decl) {
    if (left.protocol().declarations()[decl].name != right.protocol().declarations()[decl].name)
      return false;
    matching.pair(decl, decl);
  }
  return matching.matches_everywhere();
}

bool same_sessions(const Analysed& left, const Analysed& right) {
  const Protocol& ours = left.protocol();
  const Protocol& theirs = right.protocol();
  tsl::robin_set<std::uint64_t, IntegerHash> seen;
  for (std::vector<std::pair<NodeId, NodeId>> pairs{{NodeId::First, NodeId::First}};
       !pairs.empty();) {
    const NodeId one = past_loops(left, pairs.back().first);
    const NodeId other = past_loops(right, pairs.back().second);
    pairs.pop_back();
    if (!seen.insert(pack(ordinal(one), ordinal(other))).second) continue;
    if (ours[one].kind() != theirs[other].kind() ||
        ours[one].is_connection() != theirs[other].is_connection() ||
        ours.width(one) != theirs.width(other))
      return false;
    if (ours[one].is(Kind::Call))
      pairs.emplace_back(ours.root(left.callee(one)), theirs.root(right.callee(other)));
    NodeId counterpart = first_branch(other);
    for (const NodeId branch : ours.children(one)) {
      if (without_modules(spell_action(ours, one, branch)) !=
          without_modules(spell_action(theirs, other, counterpart)))
        return false;
      pairs.emplace_back(branch, std::exchange(counterpart, theirs.end_of(counterpart)));
    }
  }
  return true;
}

}  // namespace lc
