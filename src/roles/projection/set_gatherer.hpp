#pragma once

#include <span>
#include <vector>

#include "roles/projection/live_jumps.hpp"
#include "roles/projection/own_points.hpp"

namespace lc {

/// The points that a role cannot tell apart, each moved on to the role's next duty.
struct PointSet {
  /// The role's own points: its messages and choices, the calls that it opens, and across calls
  /// those that it is invited to.
  std::vector<NodeId> members;
  /// The first point after which it has no part in the session, or NodeId::None.
  NodeId finished_at = NodeId::None;
};

/// Finds a role's next duties from some points of a session. Reusable between cases.
class SetGatherer {
 public:
  void prepare(const Session& session);
  /// The roles that act or open a call in the prepared session.
  const std::vector<Role>& roles() const { return own_.roles(); }
  void select(Role role);

  /// Gathers as far as it can without following a jump.
  void gather_ahead(std::span<const NodeId> starts);
  /// Where the jumps that `gather_ahead` met lead.
  const std::vector<NodeId>& pending_jumps() const { return unscanned_; }
  /// Completes the set.
  void follow_jumps();
  PointSet& set() { return set_; }
  const PointSet& set() const { return set_; }

  /// Whether two paths can lead to the point. Only a set of such points can come up twice.
  bool can_recur(NodeId point) const { return !loops_.empty() && loops_[offset(point)].can_recur; }

  bool has_calls() const { return has_calls_; }
  std::size_t node_count() const { return run_ends_.size(); }
  /// The points looked at since `select`.
  std::uint64_t visits() const { return visits_; }

 private:
  struct Loop {
    /// The outermost node that can be reached: the point's future is that node's subterm.
    NodeId future;
    bool can_recur = false;
    std::uint64_t visited = 0;
  };

  std::uint32_t offset(NodeId node) const { return node - session_.root; }
  void find_loops();
  void find_meetings();
  bool is_own(NodeId point);
  [[gnu::always_inline]] inline void prefetch(NodeId point) const;
  bool has_part_after(NodeId point);
  void scan(NodeId start);

  Session session_{};
  OwnPoints own_;
  /// For each node, the first one from there on that is not a single message.
  std::vector<NodeId, HugePageAllocator<NodeId>> run_ends_;
  /// Empty if the session has no jump of any kind.
  std::vector<Loop, HugePageAllocator<Loop>> loops_;
  /// Used in place of `Loop::future` where a jump may lead elsewhere than to a `rec` above it.
  LiveJumps live_jumps_;
  bool has_meetings_ = false;
  bool has_calls_ = false;
  Role role_ = Role::None;
  PointSet set_;
  std::vector<NodeId> unscanned_;
  std::uint64_t stamp_ = 0;
  std::uint64_t visits_ = 0;
};

}  // namespace lc
