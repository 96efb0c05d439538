#include "core/syntax/sameness.hpp"

#include <tsl/robin_set.h>

#include <optional>
#include <utility>

#include "core/syntax/action.hpp"
#include "core/syntax/openers.hpp"
#include "core/syntax/spelling.hpp"
#include "core/syntax/term_matcher.hpp"

namespace lc {
namespace {

NodeId past_loops(const Analysed& input, NodeId node) {
  node = skip_binders(input.protocol(), node);
  return input.protocol()[node].is(Kind::Variable)
             ? skip_binders(input.protocol(), input.binder(node))
             : node;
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
  // Declarations are paired one to one, as their calls are met.
  TermMatcher matcher(left, right);
  IdMap<DeclId, std::optional<DeclId>> partners(count);
  IdMap<DeclId, bool> is_taken(count);
  const auto pair = [&](DeclId one, DeclId other) {
    if (partners[one] || is_taken[other]) return partners[one] == other;
    partners[one] = other;
    is_taken[other] = true;
    matcher.add(one, other);
    return true;
  };
  for (DeclId decl = DeclId::Entry; ordinal(decl) < original_count; ++decl) {
    if (left.protocol().declarations()[decl].name != right.protocol().declarations()[decl].name)
      return false;
    pair(decl, decl);
  }
  return matcher.find_mismatch(pair) == NodeId::None && std::ranges::count(is_taken, false) == 0;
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
