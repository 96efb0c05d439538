// A trial erases some dismissals and repairs the damage. Each leaves its receiver with nothing to
// do at one point of a set, and with a duty at the others. The projector names that set, and the
// repair takes the role out of it: each of its other points is erased too if it may be, and is
// otherwise cut off into a session of its own. That strands other roles in turn, until the session
// projects or a cut would reach its root. Erasures are only added and cuts only move up, so a
// repair ends. The sessions that were cut off are then repaired likewise.
//
// The search climbs from two sides: from no site, adding one at a time, and from all sites, sparing
// one receiver at a time. Every plan that it keeps has been projected and priced, so a poor choice
// can cost savings and nothing else.

#include "lightening/faithful/window_search.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

namespace lc {

void WindowSearch::Plan::clear() {
  erased.clear();
  cuts.clear();
  saving = 0;
}

bool WindowSearch::Plan::beats(const Plan& other) const {
  constexpr double kRounding = 1e-12;
  if (std::abs(saving - other.saving) > kRounding) return saving > other.saving;
  return erased.size() > other.erased.size();
}

void WindowSearch::reset(Draft& draft, const Survey& survey) {
  constexpr std::uint64_t kBaseNodes = 1'000'000;

  draft_ = &draft;
  survey_ = &survey;
  reserve_ = kBaseNodes + draft.protocol().node_count();
}

void WindowSearch::settle(const Window& window) {
  constexpr std::uint64_t kBaseNodes = 10'000;
  // A trial takes longer for each role, so a window with many has fewer of its own.
  constexpr std::size_t kRoleTrials = 128;
  const std::uint64_t own_trials = std::clamp<std::size_t>(kRoleTrials / window.role_count(), 2, 8);
  constexpr std::uint64_t kMostTrials = 64;
  window_ = &window;
  const std::size_t size = window.places().size();
  reserve_ += own_trials * size;
  budget_ = std::min(reserve_, kBaseNodes + kMostTrials * size);
  reserve_ -= budget_;
  if (window.starts_session()) {
    draft_->extract_session(window.root(), window.borders());
    roles_before_ = draft_->real_role_count();
  }

  // Several dismissals may pay for a cut that none of them pays for alone.
  from_all_.clear();
  from_all_.saving = -std::numeric_limits<double>::infinity();
  wish_ = window.erasable();
  try_wish(from_all_);
  from_none_.clear();
  if (window.erasable().size() > 1) {
    add_sites(from_none_);
    drop_receivers(from_all_);
  }
  const Plan& best = from_all_.beats(from_none_) ? from_all_ : from_none_;
  assert(best.saving > -1e-9);
  for (const NodeId site : best.erased) draft_->set(site, Fate::Erase);
  for (const NodeId cut : best.cuts) draft_->set(cut, Fate::Cut);
  reserve_ += budget_;
}

void WindowSearch::add_sites(Plan& plan) {
  for (const NodeId site : window_->erasable()) {
    if (budget_ == 0) return;
    if (std::ranges::binary_search(plan.erased, site)) continue;
    wish_ = plan.erased;
    wish_.push_back(site);
    try_wish(plan);
  }
}

void WindowSearch::drop_receivers(Plan& plan) {
  const Protocol& protocol = draft_->protocol();
  receivers_.clear();
  for (const NodeId site : plan.erased) receivers_.add(protocol[site].receiver());
  for (const Role receiver : receivers_.roles()) {
    wish_ = plan.erased;
    std::erase_if(wish_, [&](NodeId site) { return protocol[site].receiver() == receiver; });
    if (budget_ == 0 || wish_.empty()) return;
    try_wish(plan);
  }
}

// Replaces the plan if the wish, once repaired, beats it. The draft is left as it was.
void WindowSearch::try_wish(Plan& plan) {
  for (const NodeId site : wish_) edit(site, Fate::Erase);
  if (repair_sessions(candidate_) && candidate_.beats(plan)) {
    std::swap(plan, candidate_);
    std::ranges::sort(plan.erased);
  }
  for (const NodeId node : edited_) draft_->set(node, Fate::Keep);
  edited_.clear();
}

bool WindowSearch::repair_sessions(Plan& plan) {
  plan.clear();
  for (unrepaired_.assign(1, 0); !unrepaired_.empty();) {
    session_ = unrepaired_.back();
    unrepaired_.pop_back();
    if (!repair_session()) return false;
    price_session(plan);
  }
  return true;
}

bool WindowSearch::repair_session() {
  while (budget_ > 0) {
    const bool fits = draft_->extract_session(node_at(session_), window_->borders(), budget_);
    budget_ -= std::min<std::uint64_t>(budget_, draft_->session_nodes());
    if (!fits) return false;
    to_erase_.clear();
    to_cut_.clear();
    if (!draft_->for_each_conflict(
            [&](Role role, std::span<const NodeId> conflict) { propose_release(role, conflict); }))
      return true;
    // Erasing costs nothing, and may make a cut needless.
    for (const NodeId site : to_erase_) edit(site, Fate::Erase);
    if (to_erase_.empty() && !make_cuts()) return false;
  }
  return false;
}

void WindowSearch::price_session(Plan& plan) {
  const std::vector<Window::Place>& places = window_->places();
  const auto roles = static_cast<double>(draft_->real_role_count());
  if (session_ != 0) {
    plan.saving -= places[session_].chance * (roles - 1);
  } else if (window_->starts_session()) {
    plan.saving += static_cast<double>(roles_before_) - roles;
  }
  const std::size_t stop = window_->position_after(session_);
  for (std::size_t position = session_ + 1; position < stop;) {
    const Window::Place& place = places[position];
    if (draft_->fate(place.node) == Fate::Cut) {
      plan.cuts.push_back(place.node);
      unrepaired_.push_back(position);
      position = window_->position_after(position);
      continue;
    }
    if (draft_->fate(place.node) == Fate::Erase && window_->may_erase(position)) {
      plan.erased.push_back(place.node);
      plan.saving += place.chance;
    }
    ++position;
  }
}

// The cheapest way to take a stranded role out of its conflicting set.
void WindowSearch::propose_release(Role role, std::span<const NodeId> conflict) {
  const auto opens = [&](NodeId node) {
    return node != node_at(session_) &&
           (draft_->fate(node) == Fate::Cut || draft_->protocol()[node].is(Kind::Call));
  };
  const auto may_erase = [&](NodeId node) {
    return node != node_at(session_) && window_->may_erase(window_->position_of(node));
  };
  const bool opens_unawares = std::ranges::any_of(conflict, opens);
  if (!opens_unawares && std::ranges::any_of(conflict, may_erase)) {
    std::ranges::copy_if(conflict, std::back_inserter(to_erase_), may_erase);
    return;
  }
  for (const NodeId node : conflict) {
    if (opens_unawares && !opens(node)) continue;
    const std::size_t position = window_->position_of(node);
    const bool would_open = opens_unawares || draft_->opener(node_at(position)) == role;
    to_cut_.push_back(would_open ? position_above(position) : position);
  }
}

std::size_t WindowSearch::position_above(std::size_t position) const {
  do {
    position = window_->places()[position].parent;
  } while (position > session_ && draft_->fate(node_at(position)) == Fate::Erase);
  return position;
}

// Only the topmost are made. What lay below is then in another session, whose own repair cuts it
// again if need be.
bool WindowSearch::make_cuts() {
  std::ranges::sort(to_cut_);
  if (to_cut_.empty() || to_cut_.front() <= session_) return false;
  std::size_t cut_until = 0;
  for (const std::size_t position : to_cut_) {
    if (position < cut_until) continue;
    cut_until = window_->position_after(position);
    // A step here is far cheaper than projecting a node.
    constexpr std::size_t kStepsPerNode = 8;
    budget_ -= std::min<std::uint64_t>(budget_, (cut_until - position) / kStepsPerNode);
    for (std::size_t below = position + 1; below < cut_until; ++below) {
      if (draft_->fate(node_at(below)) == Fate::Cut) draft_->set(node_at(below), Fate::Keep);
    }
    edit(node_at(position), Fate::Cut);
  }
  return true;
}

void WindowSearch::edit(NodeId node, Fate fate) {
  assert(node != window_->root() && (fate == Fate::Cut || survey_->is_erasable(node)));
  draft_->set(node, fate);
  edited_.push_back(node);
}

}  // namespace lc
