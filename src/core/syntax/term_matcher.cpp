#include "core/syntax/term_matcher.hpp"

#include <utility>

namespace lc {

TermMatcher::TermMatcher(const Analysed& left, const Analysed& right)
    : left_(left),
      right_(right),
      partners_(left.protocol().node_count(), NodeId::None),
      by_label_(right.protocol().names().labels.size(), NodeId::None) {}

void TermMatcher::add(DeclId left, DeclId right) {
  unmatched_.emplace_back(left_.protocol().root(left), right_.protocol().root(right));
}

NodeId TermMatcher::find_mismatch(const SameCallee& same_callee, const Align& align) {
  while (!unmatched_.empty()) {
    const auto [subterm, counterpart] = unmatched_.back();
    unmatched_.pop_back();
    NodeId one = subterm;
    NodeId other = counterpart;
    if ((align && !align(one, other)) || !match(one, other, same_callee)) return subterm;
  }
  return NodeId::None;
}

bool TermMatcher::match(NodeId one, NodeId other, const SameCallee& same_callee) {
  partners_[one] = other;
  if (left_.protocol()[one].kind() != right_.protocol()[other].kind()) return false;
  switch (left_.protocol()[one].kind()) {
    case Kind::End: return true;
    case Kind::Variable: return partners_[left_.binder(one)] == right_.binder(other);
    case Kind::Call: return same_callee(left_.callee(one), right_.callee(other));
    case Kind::Rec: unmatched_.emplace_back(first_branch(one), first_branch(other)); return true;
    default: return pair_branches(one, other);
  }
}

bool TermMatcher::pair_branches(NodeId one, NodeId other) {
  const Protocol& left = left_.protocol();
  const Protocol& right = right_.protocol();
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
    unmatched_.emplace_back(branch, counterpart);
  }
  return true;
}

}  // namespace lc
