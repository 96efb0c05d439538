#pragma once

#include <algorithm>
#include <span>

#include "core/syntax/role_collector.hpp"
#include "roles/projection/session.hpp"

namespace lc {

/// For each role of a session, its messages and the calls that it opens, in pre-order.
class OwnPoints {
 public:
  void index(const Session& session);
  const std::vector<Role>& roles() const { return roles_.roles(); }

  /// The role need not have a point.
  void select(Role role);
  /// The selected role's first point at or after `node`, or NodeId::None. The closer to the last
  /// answer, the faster.
  NodeId next_from(NodeId node) {
    std::size_t low = cursor_;
    std::size_t high = cursor_;
    for (std::size_t step = 1; low > 0 && selected_[low - 1] >= node; step *= 2) {
      high = low - 1;
      low -= std::min(low, step);
    }
    for (std::size_t step = 1; high < selected_.size() && selected_[high] < node; step *= 2) {
      low = high + 1;
      high = std::min(selected_.size(), high + step);
    }
    const NodeId* const points = selected_.data();
    cursor_ =
        static_cast<std::size_t>(std::lower_bound(points + low, points + high, node) - points);
    return cursor_ < selected_.size() ? selected_[cursor_] : NodeId::None;
  }

  /// A point some way past the last answer, or NodeId::None.
  NodeId upcoming() const {
    constexpr std::size_t kLookAhead = 8;
    return cursor_ + kLookAhead < selected_.size() ? selected_[cursor_ + kLookAhead] : NodeId::None;
  }

 private:
  struct Slots {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
  };
  RoleCollector roles_;
  IdMap<Role, Slots> slots_;
  std::vector<NodeId> points_;
  std::span<const NodeId> selected_;
  std::size_t cursor_ = 0;
};

}  // namespace lc
