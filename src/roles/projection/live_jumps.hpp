#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "roles/projection/own_points.hpp"

namespace lc {

/// In a session whose paths meet: the jumps after which a role still has a part. Reusable between
/// cases.
class LiveJumps {
 public:
  void index(const Session& session);
  /// For the role that `own` has selected. It takes time for the jumps, not for the nodes.
  void select(OwnPoints& own);

  bool has_one_in(NodeId first, NodeId last) const {
    const auto next = std::ranges::lower_bound(live_, first);
    return next != live_.end() && *next < last;
  }

  /// The nodes that jumps lead to, in order.
  const std::vector<NodeId>& targets() const { return targets_; }

 private:
  struct Jump {
    NodeId node;
    /// A position in `targets_`.
    std::uint32_t target;
  };

  const Terms* terms_ = nullptr;
  std::vector<NodeId> targets_;
  std::vector<Jump> jumps_;
  /// Sorted pairs of targets: wherever the role has a part after the first, it has after the
  /// second.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> implications_;
  std::vector<bool> is_live_;
  std::vector<std::uint32_t> unvisited_;
  std::vector<NodeId> live_;
};

}  // namespace lc
