// The first region may keep any site. The search then grows it again with fewer sites allowed:
// none, and then all but one site, one message or one receiver. It takes a region only if that
// keeps fewer sites and projects, and falls back on the unchanged subterm, so a poor guess costs
// sites but never projectability. The budget is in proportion to the first growth, which keeps it
// near linear.

#include "roles/lightening/safe/region_search.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include "roles/lightening/budgets.hpp"

namespace lc {

void RegionSearch::reset(Draft& draft) {
  draft_ = &draft;
  grower_.reset(draft);
}

const Region& RegionSearch::choose(NodeId root) {
  budget_ = std::numeric_limits<std::uint64_t>::max();
  root_ = root;
  found_ = false;
  if (draft_->protocol()[root].is(Kind::Interaction)) {
    try_region({});
    budget_ = budget::kBaseSteps + budget::kStepsPerStep * grower_.steps();
    if (!found_ || !best_.kept.empty()) improve();
  }
  if (!found_) keep_whole_subterm();
  assert(std::ranges::none_of(best_.erased, [&](NodeId site) { return site == root; }));
  mark(best_, Fate::Erase, Fate::Cut);
  return best_;
}

// A closed subterm of a projectable type is projectable.
void RegionSearch::keep_whole_subterm() {
  best_ = {};
  for (NodeId at = root_ + 1; at < draft_->protocol().end_of(root_); ++at) {
    if (draft_->input().is_site(at)) best_.kept.push_back(at);
  }
}

void RegionSearch::improve() {
  allowed_.clear();
  if (try_region({&allowed_, false})) return;
  try_region({&allowed_, true});
  if (!found_) return;

  // Signals that look alike to their receiver can often go only together.
  const Protocol& protocol = draft_->protocol();
  for (std::size_t next = 0; next < best_.kept.size() && budget_ > 0;) {
    const NodeId site = best_.kept[next];
    const auto itself = [&](NodeId other) { return other == site; };
    const auto same_receiver = [&](NodeId other) {
      return protocol[other].receiver() == protocol[site].receiver();
    };
    const auto same_message = [&](NodeId other) {
      return same_receiver(other) && protocol.first_message(other) == protocol.first_message(site);
    };
    const bool improved = try_dropping(itself, false) || try_dropping(same_message, true) ||
                          try_dropping(same_receiver, true);
    next = improved ? 0 : next + 1;
  }
}

bool RegionSearch::try_dropping(const std::function<bool(NodeId)>& is_dropped,
                                bool any_as_opening) {
  allowed_.clear();
  for (const NodeId site : best_.kept) {
    if (!is_dropped(site)) allowed_.push_back(site);
  }
  std::ranges::sort(allowed_);
  budget_ -= std::min<std::uint64_t>(budget_, best_.kept.size());
  return try_region({&allowed_, any_as_opening});
}

bool RegionSearch::try_region(Allowance allowance) {
  const bool grown = grower_.grow(root_, allowance, budget_, candidate_);
  budget_ -= std::min(budget_, grower_.steps());

  if (!grown || (found_ && candidate_.kept.size() >= best_.kept.size()) ||
      !is_projectable(candidate_)) {
    return false;
  }
  std::swap(best_, candidate_);
  found_ = true;
  return true;
}

bool RegionSearch::is_projectable(const Region& region) {
  // A lone interaction: whoever opens one of its branches knows the branch, and others are done.
  if (region.nodes == 1) return true;
  mark(region, Fate::Erase, Fate::Cut);
  draft_->extract_session(root_);
  const Projectability verdict = draft_->project_session();
  mark(region, Fate::Keep, Fate::Keep);
  if (verdict == Projectability::Inconclusive) budget_ = 0;
  return verdict == Projectability::Projectable;
}

void RegionSearch::mark(const Region& region, Fate erased, Fate cut) {
  for (const NodeId site : region.erased) draft_->set(site, erased);
  for (const Region::Exit& exit : region.exits) draft_->set(exit.cut, cut);
}

}  // namespace lc
