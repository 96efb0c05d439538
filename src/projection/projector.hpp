#pragma once

#include <map>
#include <utility>

#include "projection/local_type.hpp"
#include "projection/own_points.hpp"

namespace lc {

enum class Projectability : std::uint8_t { Projectable, Unprojectable, Inconclusive };

/// With `rec`, a role may visit this many points on top of 16 per node before it gives up.
inline constexpr std::uint64_t kDefaultProjectionBound = 10'000'000;

Duty duty_at(const Session& session, NodeId point, Role role);

/// The subset construction for one role in one session. Reusable between cases.
class Projector {
 public:
  /// Two points with incompatible duties, both reached by the role's own `labels`.
  struct Conflict {
    NodeId first;
    NodeId second;
    std::vector<Label> labels;
  };

  void prepare(const Session& session);
  /// The roles that act or open a call in the prepared session.
  const std::vector<Role>& roles() const { return own_.roles(); }

  /// `role` is one of `roles()`. `type`, if given, receives the role's behaviour when it is
  /// projectable.
  Projectability project(Role role, std::uint64_t bound, LocalType* type = nullptr);
  /// Why the last `project` said unprojectable.
  Conflict conflict() const;

 private:
  struct State {
    std::uint32_t first_start;
    std::uint32_t start_count;
    LocalState parent;
  };
  struct Loop {
    /// The outermost node that can be reached: the point's future is that node's subterm.
    NodeId future;
    bool inside_rec = false;
    std::uint64_t visited = 0;
  };
  struct LabelUse {
    std::uint64_t stamp = 0;
    LocalState successor{};
    NodeId first_member = NodeId::None;
    Sort sort{};
  };

  std::uint32_t offset(NodeId node) const { return node - session_.root; }
  void find_loops();
  [[gnu::always_inline]] inline void prefetch(NodeId point) const;
  bool has_part_after(NodeId point);
  void gather_members(LocalState state);
  void scan(NodeId start);
  LocalState first_state_with_same_members(LocalState state);
  bool members_agree();
  bool add_successors(LocalState state);
  void fill_starts(std::size_t first_successor);
  void record(LocalState state, LocalState twin, LocalState first_successor, LocalType& type);
  bool clash(NodeId first, NodeId second);

  Session session_{};
  OwnPoints own_;
  /// For each node, the first one from there on that is not a single message.
  std::vector<NodeId, HugePageAllocator<NodeId>> run_ends_;
  std::vector<Loop, HugePageAllocator<Loop>> loops_;
  Role role_ = Role::None;

  IdMap<LocalState, State> states_;
  std::vector<LocalState> unexplored_;
  std::vector<NodeId> starts_;
  std::vector<NodeId> unscanned_;
  std::vector<NodeId> members_;
  NodeId idle_point_ = NodeId::None;
  std::map<std::vector<NodeId>, LocalState> states_in_loops_;
  IdMap<Label, LabelUse> label_uses_;
  std::uint64_t stamp_ = 0;
  std::uint64_t visits_ = 0;

  LocalState current_{};
  std::pair<NodeId, NodeId> clash_{};
};

}  // namespace lc
