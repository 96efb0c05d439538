#pragma once

#include <functional>

#include "roles/lightening/safe/region.hpp"

namespace lc {

/// Looks for the projectable region at a root that keeps the fewest sites, for a time
/// proportional to the size of the first one it finds.
class RegionSearch {
 public:
  void reset(Draft& draft);
  /// Records the best region's erasures and cuts in the draft. The root itself is kept.
  const Region& choose(NodeId root);

  /// Whether the last search ended for want of budget.
  bool ran_out() const { return budget_ == 0; }
  NodeId head(NodeId node) const { return grower_.head(node); }

 private:
  void keep_whole_subterm();
  void improve();
  bool try_dropping(const std::function<bool(NodeId)>& is_dropped, bool any_as_opening);
  bool try_region(Allowance allowance);
  bool is_projectable(const Region& region);
  void mark(const Region& region, Fate erased, Fate cut);

  Draft* draft_ = nullptr;
  RegionGrower grower_;
  NodeId root_ = NodeId::None;
  Region best_;
  Region candidate_;
  bool found_ = false;
  std::uint64_t budget_ = 0;

  std::vector<NodeId> allowed_;
};

}  // namespace lc
