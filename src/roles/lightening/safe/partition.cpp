// Splitting chooses the region at a root and goes on at each of its exits, so the regions tile the
// declaration. That cuts wherever it can, and joining undoes the cuts that nobody needs, from the
// leaves up. A session can join its parent exactly if all its roles know that they are at its call:
// each of them then swaps one duty for the session's own, which agree, and no other set changes.
// A join gives the parent more roles and gives no role more knowledge, so it never makes a cut
// below needless, and one pass is enough.

#include "roles/lightening/safe/partition.hpp"

#include <cassert>

#include "core/syntax/limits.hpp"
#include "roles/lightening/budgets.hpp"

namespace lc {

void Partition::reset(Draft& draft) {
  draft_ = &draft;
  search_.reset(draft);
  parts_.clear();
  parts_.reserve(draft.protocol().node_count());
  knowers_.clear();
}

void Partition::split(NodeId root, std::vector<NodeId>& kept, std::vector<NodeId>& unsearched) {
  // Depth first, to follow the storage order.
  std::vector<std::size_t> unsplit{parts_.size()};
  parts_.push_back({{root, 0, 0, false}});
  while (!unsplit.empty()) {
    const std::size_t next = unsplit.back();
    unsplit.pop_back();
    const Region& region = search_.choose(parts_[next].entrance.cut);
    kept.insert(kept.end(), region.kept.begin(), region.kept.end());

    if (search_.ran_out())
      unsearched.insert(unsearched.end(), region.kept.begin(), region.kept.end());
    const auto knowers_before = static_cast<std::uint32_t>(knowers_.size());
    knowers_.insert(knowers_.end(), region.knowers.begin(), region.knowers.end());
    const std::size_t first_child = parts_.size();
    for (Region::Exit exit : region.exits) {
      exit.first_knower += knowers_before;
      exit.last_knower += knowers_before;
      parts_.push_back({exit});
    }
    for (std::size_t child = parts_.size(); child-- > first_child;) unsplit.push_back(child);
    parts_[next].first_child = static_cast<std::uint32_t>(first_child);
    parts_[next].last_child = static_cast<std::uint32_t>(parts_.size());
    parts_[next].holds_rec = region.holds_rec;
  }
}

void Partition::finish_splitting() {
  if (draft_->protocol().node_count() > kLargestToKeepBuffers) search_ = RegionSearch();
}

std::size_t Partition::join() {
  untried_cuts_ = 0;
  for (std::size_t next = parts_.size(); next-- > 0;) join_children(parts_[next]);
  return untried_cuts_;
}

void Partition::join_children(Part& part) {
  draft_->extract_session(part.entrance.cut);
  part.nodes = static_cast<std::uint32_t>(draft_->session_nodes());
  part.roles = {draft_->session_roles(), draft_->session_roles().size()};

  const std::span children(parts_.begin() + part.first_child, parts_.begin() + part.last_child);
  const auto joins_alone = [&](const Part& child) {
    return !part.holds_rec && all_its_roles_know(child);
  };
  const bool together = std::ranges::all_of(children, joins_alone) || try_joining(part, children);
  for (Part& child : children) {
    if (together || joins_alone(child) || (part.holds_rec && try_joining(part, {&child, 1}))) {
      absorb(part, child);
    } else if (part.holds_rec && part.nodes + child.nodes > budget::kSmallSession) {
      ++untried_cuts_;
    }
    child.roles = RoleList();
  }
}

// Exactly then can the child join on its own: any other role has nothing to do at some point that
// it cannot tell from the child's start.
bool Partition::all_its_roles_know(const Part& child) const {
  const std::span knowers(knowers_.begin() + child.entrance.first_knower,
                          knowers_.begin() + child.entrance.last_knower);
  return child.entrance.everyone_knows || std::ranges::all_of(child.roles.all, [&](Role role) {
           return std::ranges::find(knowers, role) != knowers.end();
         });
}

bool Partition::try_joining(const Part& part, std::span<Part> children) {
  std::size_t nodes = part.nodes;
  for (const Part& child : children) nodes += child.nodes;
  if (nodes > budget::kSmallSession) return false;

  for (const Part& child : children) draft_->set(child.entrance.cut, Fate::Keep);
  draft_->extract_session(part.entrance.cut);
  for (const Part& child : children) draft_->set(child.entrance.cut, Fate::Cut);
  return draft_->project_session() == Projectability::Projectable;
}

void Partition::absorb(Part& part, Part& child) {
  assert(draft_->fate(child.entrance.cut) == Fate::Cut && child.nodes > 0);
  draft_->set(child.entrance.cut, Fate::Keep);
  part.nodes += child.nodes - 1;
  // The shorter list is copied, and repeats go only when they may be half, so that a long chain of
  // joins does not copy its roles at every link.
  RoleList& roles = part.roles;
  if (roles.all.size() < child.roles.all.size()) std::swap(roles, child.roles);
  roles.all.insert(roles.all.end(), child.roles.all.begin(), child.roles.all.end());
  if (roles.all.size() <= 2 * roles.fewest) return;
  roles_.clear();
  for (const Role role : roles.all) roles_.add(role);
  roles = {roles_.roles(), roles_.roles().size()};
}

}  // namespace lc
