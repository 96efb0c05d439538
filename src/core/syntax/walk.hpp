#pragma once

#include <string>
#include <vector>

#include "core/syntax/terms.hpp"

namespace lc {

/// A branch's place among its siblings.
struct BranchPosition {
  NodeId interaction;
  NodeId branch;
  bool is_first;
  bool is_last;
  bool is_only() const { return is_first && is_last; }
};

/// Walks a subterm in the order in which it is written, without recursion. The visitor has
/// `enter(NodeId)`, `leave(NodeId)` for nodes with children, and `begin_branch(BranchPosition)`.
template <class Visitor>
void walk(const Terms& terms, NodeId root, Visitor& visitor) {
  std::vector<NodeId> open;
  for (NodeId at = root; at < terms.end_of(root); ++at) {
    if (!open.empty() && terms[open.back()].is(Kind::Interaction)) {
      const NodeId parent = open.back();
      visitor.begin_branch(
          {parent, at, at == parent + 1, terms.end_of(at) == terms.end_of(parent)});
    }
    visitor.enter(at);
    if (terms[at].extent() > 1) open.push_back(at);
    for (; !open.empty() && terms.end_of(open.back()) == at + 1; open.pop_back()) {
      visitor.leave(open.back());
    }
  }
}

/// Indentation stops growing here, so that printed size stays linear in the size of the type.
inline constexpr std::size_t kDeepestIndent = 12;

/// Each name of a table, spelled once.
template <class Id, class Table, class Spell>
IdMap<Id, std::string> spell_all(const Table& table, Spell spell) {
  IdMap<Id, std::string> spellings;
  for (std::size_t i = 0; i < table.size(); ++i) spellings.push_back(spell(table[id_at<Id>(i)]));
  return spellings;
}

}  // namespace lc
