#pragma once

#include <vector>

#include "core/syntax/graph.hpp"

namespace lc {

/// The reachable declarations, grouped by the call cycles that they share.
class CallGroups {
 public:
  void find(const Graph& input);

  /// Callees before their callers, and the members of a group in a row.
  const std::vector<DeclId>& callees_first() const { return order_; }
  /// Whether each of the two reaches the other, or they are one.
  bool are_together(DeclId one, DeclId other) const { return groups_[one] == groups_[other]; }

 private:
  void group_looping(const Graph& input);

  std::vector<DeclId> order_;
  IdMap<DeclId, std::uint32_t> groups_;
};

/// For each declaration, whether it is one of `callees` or leads to one by calls.
IdMap<DeclId, bool> reaching(const Graph& input, std::vector<DeclId> callees);

}  // namespace lc
