#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "roles/projection/role_machine.hpp"
#include "roles/projection/set_gatherer.hpp"

namespace lc {

enum class Projectability : std::uint8_t { Projectable, Unprojectable, Inconclusive };

template <class Value>
constexpr Value depending_on(Projectability verdict, Value projectable, Value unprojectable,
                             Value inconclusive) {
  if (verdict == Projectability::Inconclusive) return inconclusive;
  return verdict == Projectability::Projectable ? projectable : unprojectable;
}

/// Where paths meet, a role may visit this many points on top of 16 per node before it gives up.
inline constexpr std::uint64_t kDefaultProjectionBound = 10'000'000;

Duty duty_at(const Session& session, NodeId point, Role role);

/// The subset construction for one role in one session. Reusable between cases.
class Projector {
 public:
  enum class Cause : std::uint8_t {
    Duties,
    /// All are receives, but from different roles.
    SeveralSenders,
    /// One is a `connect` that need not come, and that an invitation could overtake.
    Overtaking
  };

  /// Two points with incompatible duties, both reached by the role's own messages.
  struct Conflict {
    NodeId first;
    NodeId second;
    Cause cause = Cause::Duties;
    /// Each as the other role and the label.
    std::vector<std::pair<Role, Label>> messages{};
  };

  using SetVisitor = std::function<void(const PointSet&)>;

  void prepare(const Session& session);

  /// The roles that act or open a call in the prepared session.
  const std::vector<Role>& roles() const { return gatherer_.roles(); }

  /// Stops at the first conflict. `machine`, if given, is whole if there is none.
  Projectability project(Role role, std::uint64_t bound, RoleMachine* machine = nullptr);

  /// Where duties disagree, the role may do any of them. False if the bound was hit.
  /// The machine's `entrances` are its states at the further `starts`, which must be jumps'
  /// targets.
  bool build(Role role, std::uint64_t bound, RoleMachine& machine,
             std::span<const NodeId> starts = {});
  /// After `build`: all the branches that a message of the machine stands for.
  std::span<const NodeId> branches_of(std::size_t move) const {
    const Path& path = paths_[id_at<PathId>(move + start_count_)];
    return std::span(starts_).subspan(path.first_start, path.start_count);
  }

  /// Visits, once each, the sets with a member of a role that is known to be projectable.
  void for_each_set(Role role, const SetVisitor& visit);

  /// Visits each set whose duties disagree, but for those that only such a set leads to.
  Projectability for_each_conflict(Role role, std::uint64_t bound, const SetVisitor& visit);

  /// Why the last `project` said unprojectable, or why the set that is being visited disagrees.
  Conflict conflict() const;

  /// After `build`: whether waiting for several senders was all that went wrong.
  bool had_only_several_senders() const { return !had_other_conflict_; }

 private:
  enum class OnConflict : std::uint8_t { Stop, Skip, GoOn };
  struct Request {
    std::uint64_t bound;
    OnConflict on_conflict;
    RoleMachine* machine = nullptr;
    /// Sees the sets that are skipped, or else all.
    const SetVisitor* visit = nullptr;
    std::span<const NodeId> further_starts{};
  };

  /// A sequence of the role's own events, with the points that it leads to.
  enum class PathId : std::uint32_t { Empty = 0 };
  struct Path {
    PathId parent;
    std::uint32_t first_start = 0;
    std::uint32_t start_count = 0;
    /// The member and the branch or call of its last event.
    NodeId member = NodeId::None;
    NodeId point = NodeId::None;
  };

  struct LabelUse {
    std::uint64_t stamp = 0;
    PathId successor{};
    Duty duty;
    Sort sort{};
  };

  struct PointsHash {
    std::size_t operator()(const std::vector<NodeId>& points) const;
  };

  Projectability explore(Role role, const Request& request);
  void start_paths(const Request& request);
  LocalState gather();
  LocalState state_of_members();
  bool expand(const Request& request);
  void check_members();
  bool only_accepts() const;
  void add_successors();
  PathId successor_by(NodeId member, Duty duty, NodeId point);
  void record(PathId first_successor, RoleMachine& machine) const;
  void clash(NodeId first, NodeId second, Cause cause = Cause::Duties);
  const std::vector<NodeId>& members() const { return gatherer_.set().members; }

  Session session_{};
  SetGatherer gatherer_;
  Role role_ = Role::None;
  IdMap<PathId, Path> paths_;
  /// The paths with no event, which come first.
  std::size_t start_count_ = 1;
  std::vector<PathId> unexplored_;
  PathId current_{};
  std::vector<NodeId> starts_;
  /// The events of the current set, each with where it leads; and for a machine, its new moves.
  std::vector<std::pair<PathId, NodeId>> steps_;
  std::vector<RoleMachine::Move> moves_;

  std::uint32_t state_count_ = 0;
  /// By their members; or by what is known before jumps are followed: members, then their targets.
  tsl::robin_map<std::vector<NodeId>, LocalState, PointsHash> states_by_points_;
  IntegerMap<NodeId, LocalState> states_by_only_member_;
  std::optional<LocalState> final_state_;

  /// A label nearly always stands for one event of a set. The others are in the map.
  IdMap<Label, LabelUse> label_uses_;
  std::map<std::tuple<Duty, Label, Sort>, PathId> further_events_;
  std::uint64_t stamp_ = 0;
  std::optional<Conflict> clash_;
  bool had_other_conflict_ = false;
  /// The most points that one search for the current role may visit.
  std::uint64_t budget_ = 0;
  bool has_given_up_ = false;
};

}  // namespace lc
