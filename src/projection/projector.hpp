#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "projection/local_type.hpp"
#include "projection/set_gatherer.hpp"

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
  using SetVisitor = std::function<void(const PointSet&)>;

  void prepare(const Session& session);
  /// The roles that act or open a call in the prepared session.
  const std::vector<Role>& roles() const { return gatherer_.roles(); }

  /// `role` is one of `roles()`. `type`, if given, receives the role's behaviour when it is
  /// projectable.
  Projectability project(Role role, std::uint64_t bound, LocalType* type = nullptr);
  /// Visits, once each, the sets with a member of a role that is known to be projectable.
  void for_each_set(Role role, const SetVisitor& visit);

  /// Visits each set whose duties disagree, but for those that only such a set leads to.
  Projectability for_each_conflict(Role role, std::uint64_t bound, const SetVisitor& visit);

  /// Why the last `project` said unprojectable, or why the set that is being visited disagrees.
  Conflict conflict() const;

 private:
  /// A sequence of the role's own actions, with the points that it leads to.
  struct State {
    std::uint32_t first_start;
    std::uint32_t start_count;
    LocalState parent;
  };
  struct LabelUse {
    std::uint64_t stamp = 0;
    LocalState successor{};
    NodeId first_member = NodeId::None;
    Sort sort{};
  };

  Projectability explore(Role role, std::uint64_t bound, LocalType* type, const SetVisitor* visit,
                         const SetVisitor* conflicts = nullptr);
  std::optional<LocalState> gather(LocalState state);
  LocalState first_state_with_same_members(LocalState state);
  bool members_agree();
  bool add_successors(LocalState state);
  void fill_starts(std::size_t first_successor);
  void record(LocalState state, LocalState twin, LocalState first_successor, LocalType& type);
  bool clash(NodeId first, NodeId second);
  const std::vector<NodeId>& members() const { return gatherer_.set().members; }

  Session session_{};
  SetGatherer gatherer_;
  Role role_ = Role::None;
  IdMap<LocalState, State> states_;
  std::vector<LocalState> unexplored_;
  std::vector<NodeId> starts_;
  std::map<std::vector<NodeId>, LocalState> states_by_members_;
  /// The same by what is known before a loop is followed round: members, then pending jumps.
  std::map<std::vector<NodeId>, LocalState> states_by_outline_;
  IdMap<Label, LabelUse> label_uses_;
  std::uint64_t stamp_ = 0;
  LocalState current_{};
  std::pair<NodeId, NodeId> clash_{};
};

}  // namespace lc
