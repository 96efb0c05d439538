#include "syntax/sameness.hpp"

#include <tsl/robin_set.h>

#include <optional>
#include <utility>

#include "syntax/action.hpp"
#include "syntax/openers.hpp"
#include "syntax/spelling.hpp"

namespace lc {
namespace {

bool same_constructor(const Protocol& left, NodeId left_at, const Protocol& right,
                      NodeId right_at) {
  const Node& one = left[left_at];
  const Node& other = right[right_at];
  if (one.kind() != other.kind() || one.extent() != other.extent()) return false;
  if (!one.is(Kind::Interaction)) return true;
  const Vocabulary& ours = left.names();
  const Vocabulary& theirs = right.names();
  if (ours.roles[one.sender()] != theirs.roles[other.sender()] ||
      ours.roles[one.receiver()] != theirs.roles[other.receiver()]) {
    return false;
  }
  for (NodeId branch = left_at + 1; branch < left.end_of(left_at); branch = left.end_of(branch)) {
    const Node& counterpart = right[right_at + (branch - left_at)];
    if (counterpart.extent() != left[branch].extent() ||
        ours.labels[left[branch].message().label] != theirs.labels[counterpart.message().label] ||
        ours.sorts[left[branch].message().sort] != theirs.sorts[counterpart.message().sort]) {
      return false;
    }
  }
  return true;
}

NodeId past_loops(const Analysed& input, NodeId node) {
  node = skip_binders(input.protocol(), node);
  return input.protocol()[node].is(Kind::Variable)
             ? skip_binders(input.protocol(), input.binder(node))
             : node;
}

/// A one-to-one pairing of declarations, grown as calls are met.
class Pairing {
 public:
  explicit Pairing(std::size_t count) : partner_(count), taken_(count) {}
  bool pair(DeclId left, DeclId right) {
    if (partner_[left] || taken_[right]) return partner_[left] == right;
    partner_[left] = right;
    taken_[right] = true;
    pairs_.emplace_back(left, right);
    return true;
  }
  const std::vector<std::pair<DeclId, DeclId>>& pairs() const { return pairs_; }

 private:
  IdMap<DeclId, std::optional<DeclId>> partner_;
  IdMap<DeclId, bool> taken_;
  std::vector<std::pair<DeclId, DeclId>> pairs_;
};

bool same_body(const Analysed& left, const Analysed& right, std::pair<DeclId, DeclId> decls,
               Pairing& pairing) {
  NodeId at = left.protocol().root(decls.first);
  NodeId counterpart = right.protocol().root(decls.second);
  for (const NodeId stop = left.protocol().end_of(at); at < stop; ++at, ++counterpart) {
    if (!same_constructor(left.protocol(), at, right.protocol(), counterpart)) return false;
    const Node& node = left.protocol()[at];
    if (node.is(Kind::Variable) && at - left.binder(at) != counterpart - right.binder(counterpart))
      return false;
    if (node.is(Kind::Call) && !pairing.pair(left.callee(at), right.callee(counterpart)))
      return false;
  }
  return true;
}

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

bool same_up_to_fresh_names(const Analysed& left, const Analysed& right,
                            std::size_t original_count) {
  const std::size_t count = left.protocol().declarations().size();
  if (count != right.protocol().declarations().size() || count < original_count) return false;
  Pairing pairing(count);
  for (DeclId decl = DeclId::Entry; ordinal(decl) < original_count; ++decl) {
    if (left.protocol().name_of(decl) != right.protocol().name_of(decl)) return false;
    pairing.pair(decl, decl);
  }
  for (std::size_t next = 0; next < pairing.pairs().size(); ++next) {
    if (!same_body(left, right, pairing.pairs()[next], pairing)) return false;
  }
  return pairing.pairs().size() == count;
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
