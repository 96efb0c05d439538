// A region is the closure of its root under two rules. If a role has a duty in the region, so are
// all the duties that it cannot tell from that one, since it could not do some here and leave the
// others to another session. And a branch stays in the region unless the role that would open it
// knows that it is there. What a role knows is kept as rings: the branches of its gathered duties
// that carry one label. It knows a branch if that is alone in its ring and no choice has passed it
// by since. Growth only proposes; the search projects a region before it takes it.

#include "roles/lightening/safe/region.hpp"

#include <cassert>
#include "roles/lightening/budgets.hpp"

namespace lc {

void RegionGrower::reset(const Draft& draft) {
  draft_ = &draft;
  const Protocol& protocol = draft.protocol();
  places_.assign(protocol.node_count(), Place());
  attempt_ = 0;
  for (NodeId node = protocol.limit(); node != NodeId::First;) {
    --node;
    places_[node].head = draft.input().is_site(node) ? places_[first_branch(node)].head : node;
    for (const NodeId child : protocol.children(node)) places_[child].parent = node;
  }
}

bool RegionGrower::is_erased(NodeId node) const {
  return node != root_ && draft_->input().is_site(node) && !allowance_.allows(node);
}

bool RegionGrower::acts(NodeId node, Role role) const {
  const Node& point = draft_->protocol()[node];
  if (point.is(Kind::Call)) return draft_->opener(node) == role;
  return point.is(Kind::Interaction) && point.involves(role) && !is_erased(node);
}

std::size_t RegionGrower::side(NodeId node, Role role) const {
  const Node& point = draft_->protocol()[node];
  return point.is(Kind::Interaction) && point.receiver() == role ? 1 : 0;
}

bool RegionGrower::grow(NodeId root, Allowance allowance, std::uint64_t budget, Region& region) {
  ++attempt_;
  root_ = root;
  allowance_ = allowance;
  budget_ = budget;
  steps_ = 0;

  region_ = &region;
  region.erased.clear();
  region.kept.clear();
  region.exits.clear();
  region.knowers.clear();
  region.nodes = 0;
  region.holds_rec = false;
  queue_.clear();
  stops_.clear();
  recs_scanned_.clear();

  include(root);
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    if (steps_ > budget_ || !visit(queue_[next])) return false;
  }
  for (const auto& [branch, stop] : stops_) {
    if (!is_included(branch)) add_exit(branch, stop);
  }
  return true;
}

// Parents are always included first, so the queue visits them first.
void RegionGrower::include(NodeId node) {
  ++steps_;
  if (is_included(node)) return;
  assert(node == root_ || is_included(places_[node].parent));
  places_[node].attempt = attempt_;
  places_[node].gathered = {};
  ++region_->nodes;
  if (is_erased(node)) {
    region_->erased.push_back(node);
    return;
  }
  if (node != root_ && draft_->input().is_site(node)) region_->kept.push_back(node);
  queue_.push_back(node);
}

bool RegionGrower::visit(NodeId node) {
  const Protocol& protocol = draft_->protocol();
  if (protocol[node].is(Kind::Rec)) return visit_rec(node);
  if (protocol[node].is(Kind::Call)) {
    return is_gathered(node, draft_->opener(node)) || gather(node, draft_->opener(node));
  }
  for (const Role role : {protocol[node].sender(), protocol[node].receiver()}) {
    if (!is_gathered(node, role) && !gather(node, role)) return false;
  }
  for (NodeId branch : protocol.children(node)) {
    if (is_included(branch)) continue;
    if (const NodeId stop = stopping_point(branch); stop != NodeId::None) {
      stops_.emplace_back(branch, stop);
      continue;
    }
    for (; is_erased(branch); branch = first_branch(branch)) include(branch);
    include(branch);
  }
  return true;
}

// A rec is never edited, so it joins the region whole, as one duty of each of its roles.
bool RegionGrower::visit_rec(NodeId rec) {
  const Protocol& protocol = draft_->protocol();
  region_->holds_rec = true;
  steps_ += protocol[rec].extent();
  if (steps_ > budget_) return false;
  roles_.collect(protocol, rec, protocol.end_of(rec));
  for (NodeId at = rec; at < protocol.end_of(rec); ++at) {
    if (protocol[at].is(Kind::Call)) roles_.add(draft_->opener(at));
  }
  return std::ranges::all_of(roles_.roles(), [&](Role role) {
    return recs_scanned_.contains({rec, role}) || gather(rec, role);
  });
}

// Includes every duty of `role` that it cannot tell from the one at `node`.
bool RegionGrower::gather(NodeId node, Role role) {
  NodeId first = node;
  while (first != root_ && !acts(places_[first].parent, role)) first = places_[first].parent;
  members_.clear();
  NodeId start = first;
  do {
    if (!scan(start, role)) return false;
    if (start != root_) start = next_alike(start, role);
  } while (start != first);
  link_alike_branches(role);
  return true;
}

// Includes the paths from `start` to the role's next duties, and lists those in `members_`.
bool RegionGrower::scan(NodeId start, Role role) {
  const Protocol& protocol = draft_->protocol();
  for (NodeId at = start; at < protocol.end_of(start);) {
    if (steps_ > budget_) return false;
    include(at);
    if (acts(at, role)) {
      is_gathered(at, role) = true;
      members_.push_back(at);
    } else if (protocol[at].is(Kind::Rec)) {
      recs_scanned_.emplace(at, role);
    } else if (protocol[at].is(Kind::Interaction)) {
      ++at;
      continue;
    } else {
      // The role would be finished on this path, and has a duty on another.
      return false;
    }
    at = protocol.end_of(at);
  }
  return true;
}

void RegionGrower::link_alike_branches(Role role) {
  const Protocol& protocol = draft_->protocol();
  branches_.clear();
  for (const NodeId member : members_) {
    for (const NodeId branch : protocol.children(member)) {
      branches_.emplace_back(protocol[branch].message().label, branch);
    }
  }
  steps_ += branches_.size();
  std::ranges::sort(branches_);
  for (std::size_t i = 0, first = 0; i < branches_.size(); ++i) {
    const auto [label, branch] = branches_[i];
    const bool is_last = i + 1 == branches_.size() || branches_[i + 1].first != label;
    next_alike(branch, role) = branches_[is_last ? first : i + 1].second;
    if (is_last) first = i + 1;
  }
}

bool RegionGrower::knows(Role role, NodeId branch) {
  for (NodeId at = branch; at != root_; at = places_[at].parent) {
    ++steps_;
    const NodeId parent = places_[at].parent;
    if (acts(parent, role)) return can_tell_apart(at, role);
    if (!draft_->protocol().has_one_child(parent)) return false;
  }
  return true;
}

// Where the region can end in this branch: past its leading sites, or else at one of them.
NodeId RegionGrower::stopping_point(NodeId branch) {
  const Protocol& protocol = draft_->protocol();
  const Role opener = draft_->opener(head(branch));
  if (opener == Role::None || knows(opener, branch)) return head(branch);

  NodeId opening = NodeId::None;
  for (NodeId site = branch; site < std::min(head(branch), branch + budget::kOpeningCandidates);
       ++site) {
    if (!(allowance_.any_as_opening || allowance_.allows(site)) ||
        !knows(protocol[site].sender(), branch)) {
      continue;
    }
    if (opening == NodeId::None || protocol[site].receiver() == opener) opening = site;
  }
  return opening;
}

// Erases the sites before `stop`, and notes for joining which roles know that they are there.
void RegionGrower::add_exit(NodeId branch, NodeId stop) {
  const Protocol& protocol = draft_->protocol();
  for (NodeId site = branch; site < stop; ++site) region_->erased.push_back(site);
  steps_ += stop - branch;
  if (draft_->input().is_site(stop)) region_->kept.push_back(stop);
  if (protocol[stop].extent() == 1) return;

  Region::Exit exit{stop, static_cast<std::uint32_t>(region_->knowers.size()), 0, true};
  roles_.clear();
  for (NodeId at = branch; at != root_ && exit.everyone_knows; at = places_[at].parent) {
    const NodeId parent = places_[at].parent;
    exit.everyone_knows = protocol.has_one_child(parent);
    if (is_erased(parent)) continue;
    for (const Role role : {protocol[parent].sender(), protocol[parent].receiver()}) {
      if (!roles_.has(role) && can_tell_apart(at, role)) {
        region_->knowers.push_back(role);
      }
      roles_.add(role);
    }
  }
  exit.last_knower = static_cast<std::uint32_t>(region_->knowers.size());
  region_->exits.push_back(exit);
}

}  // namespace lc
