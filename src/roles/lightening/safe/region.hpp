#pragma once

#include <array>
#include <set>

#include "roles/lightening/draft.hpp"

namespace lc {

/// The top of a subterm that has to stay in one session, and the places below it to cut.
struct Region {
  struct Exit {
    NodeId cut;
    /// The roles that know that they are at this exit are `knowers[first_knower, last_knower)`.
    std::uint32_t first_knower;
    std::uint32_t last_knower;
    bool everyone_knows;
  };
  std::vector<NodeId> erased;
  std::vector<NodeId> kept;
  std::vector<Exit> exits;
  std::vector<Role> knowers;
  std::size_t nodes = 0;
  /// Growth does not follow a role through a `rec`, so `knowers` may list too many.
  bool holds_rec = false;
};

/// Which sites a region may keep.
struct Allowance {
  /// Sorted; null allows all.
  const std::vector<NodeId>* sites = nullptr;
  /// Whether any other site may be kept too, as the first message of a new declaration.
  bool any_as_opening = true;

  bool allows(NodeId site) const {
    return sites == nullptr || std::ranges::binary_search(*sites, site);
  }
};

/// Grows the smallest region at a root. A branch can be cut off only where the role that would
/// open it knows that it is there; and if a role keeps one duty in the session, it must keep all
/// those that it cannot tell from it.
class RegionGrower {
 public:
  void reset(const Draft& draft);

  /// False if `budget` steps are not enough, or some role is certain to be stranded.
  bool grow(NodeId root, Allowance allowance, std::uint64_t budget, Region& region);

  std::uint64_t steps() const { return steps_; }

  /// The first node at or below `node` that is not a site.
  NodeId head(NodeId node) const { return places_[node].head; }

 private:
  struct Place {
    NodeId parent = NodeId::None;
    NodeId head = NodeId::None;
    /// The last growth that included it, so that a new one need not clear anything.
    std::uint32_t attempt = 0;
    /// For the sender and the receiver: whether the duties like this one were gathered.
    std::array<bool, 2> gathered{};
    /// For the sender and the receiver of the parent: a ring of branches that look alike to it.
    std::array<NodeId, 2> alike{};
  };

  bool is_included(NodeId node) const { return places_[node].attempt == attempt_; }
  bool is_erased(NodeId node) const;
  bool acts(NodeId node, Role role) const;
  /// 1 for the receiver of an interaction, and otherwise 0.
  std::size_t side(NodeId node, Role role) const;
  /// Whether the duties that the role cannot tell from its own at `node` are all included.
  bool& is_gathered(NodeId node, Role role) { return places_[node].gathered[side(node, role)]; }
  /// The next branch that looks like this one to a role of its parent; itself if there is none.
  NodeId& next_alike(NodeId branch, Role role) {
    return places_[branch].alike[side(places_[branch].parent, role)];
  }
  bool can_tell_apart(NodeId branch, Role role) { return next_alike(branch, role) == branch; }
  void include(NodeId node);
  bool visit(NodeId node);
  bool visit_rec(NodeId rec);
  bool gather(NodeId node, Role role);
  bool scan(NodeId start, Role role);
  void link_alike_branches(Role role);
  bool knows(Role role, NodeId branch);
  NodeId stopping_point(NodeId branch);
  void add_exit(NodeId branch, NodeId stop);

  const Draft* draft_ = nullptr;
  IdMap<NodeId, Place> places_;
  std::uint32_t attempt_ = 0;

  NodeId root_ = NodeId::None;
  Allowance allowance_;
  Region* region_ = nullptr;
  std::uint64_t steps_ = 0;
  std::uint64_t budget_ = 0;

  std::vector<NodeId> queue_;
  std::vector<std::pair<NodeId, NodeId>> stops_;
  std::vector<NodeId> members_;
  std::vector<std::pair<Label, NodeId>> branches_;
  std::set<std::pair<NodeId, Role>> recs_scanned_;
  RoleCollector roles_;
};

}  // namespace lc
