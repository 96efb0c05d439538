#pragma once

#include <functional>
#include <vector>

#include "core/syntax/analysed.hpp"

namespace lc {

/// Reads two protocols with the same ids side by side, node for node. The order of branches and the
/// names of variables do not matter.
class TermMatcher {
 public:
  /// Whether calls of these two declarations match. It may `add` them.
  using SameCallee = std::function<bool(DeclId left, DeclId right)>;
  /// May move either side of a pair on before the two are compared. False if they cannot match.
  using Align = std::function<bool(NodeId& left, NodeId& right)>;

  TermMatcher(const Analysed& left, const Analysed& right);

  /// The bodies of these two are to match.
  void add(DeclId left, DeclId right);
  /// The left subterm at which the two part, or NodeId::None.
  NodeId find_mismatch(const SameCallee& same_callee, const Align& align = {});

 private:
  bool match(NodeId one, NodeId other, const SameCallee& same_callee);
  bool pair_branches(NodeId one, NodeId other);

  const Analysed& left_;
  const Analysed& right_;
  IdMap<NodeId, NodeId> partners_;
  IdMap<Label, NodeId> by_label_;
  std::vector<std::pair<NodeId, NodeId>> unmatched_;
};

}  // namespace lc
