#pragma once

#include <set>
#include <vector>

#include "core/syntax/graph.hpp"
#include "diff/compare/common_names.hpp"

namespace lc {

/// Which old declaration is which new one. An invitation says what session it is for, so a role's
/// code for one session has to fit that session, and not merely the merger of all.
class Correspondence {
 public:
  /// The graphs must outlive it.
  Correspondence(const Graph& before, const Graph& after);

  /// Whether both versions have calls.
  bool is_needed() const { return !ends_.before.empty() && !ends_.after.empty(); }
  /// One trace leads to both nodes.
  void note(OldAndNew<NodeId> nodes);
  /// The pairs that were noted, and those of one name that are in no other. Without the entries.
  std::vector<OldAndNew<DeclId>> pairs() const;

 private:
  OldAndNew<const Graph*> graphs_;
  /// For each declaration, the root of the last in its chain of calls.
  OldAndNew<IdMap<DeclId, NodeId>> ends_;
  std::set<std::pair<DeclId, DeclId>> noted_{{DeclId::Entry, DeclId::Entry}};
};

}  // namespace lc
