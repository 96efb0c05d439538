#pragma once

#include <vector>

#include "core/syntax/analysed.hpp"
#include "core/syntax/openers.hpp"

namespace lc {

/// How many roles have a part in each subterm: they act in it, or open one of its calls. Reusable
/// between cases.
class RoleCounts {
 public:
  void count(const Analysed& input, const Openers& openers);
  int roles_in(NodeId node) const { return counts_[node]; }

 private:
  void note(Role role);

  IdMap<NodeId, int> counts_;
  IdMap<Role, NodeId> last_seen_;
  std::vector<NodeId> path_;
};

}  // namespace lc
