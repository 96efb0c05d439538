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
  constexpr std::uint64_t kTrialsPerNode = 128;
  draft_ = &draft;
  survey_ = &survey;
  total_budget_ = kBaseNodes + kTrialsPerNode * draft.protocol().node_count();
}

void WindowSearch::settle(const Window& window) {
  constexpr std::uint64_t kBaseNodes = 10'000;
  constexpr std::uint64_t kTrialsPerNode = 64;
  window_ = &window;
  budget_ = std::min(total_budget_, kBaseNodes + kTrialsPerNode * window.places().size());
  total_budget_ -= budget_;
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
  total_budget_ += budget_;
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
    const Role role = draft_->stranded_role();
    if (role == Role::None) return true;
    if (!release(role)) return false;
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

// Takes the stranded role out of its conflicting set, by the cheapest means that apply.
bool WindowSearch::release(Role role) {
  draft_->list_conflict(conflict_);
  const auto opens = [&](NodeId node) {
    return node != node_at(session_) &&
           (draft_->fate(node) == Fate::Cut || draft_->protocol()[node].is(Kind::Call));
  };
  const auto may_erase = [&](NodeId node) {
    return node != node_at(session_) && window_->may_erase(window_->position_of(node));
  };
  if (std::ranges::any_of(conflict_, opens)) {
    std::erase_if(conflict_, std::not_fn(opens));
    return std::ranges::all_of(conflict_,
                               [&](NodeId node) { return cut_above(window_->position_of(node)); });
  }
  if (std::ranges::any_of(conflict_, may_erase)) {
    for (const NodeId node : conflict_) {
      if (may_erase(node)) edit(node, Fate::Erase);
    }
    return true;
  }
  return !conflict_.empty() && std::ranges::all_of(conflict_, [&](NodeId node) {
    const std::size_t position = window_->position_of(node);
    return draft_->opener(node_at(position)) == role ? cut_above(position) : cut_at(position);
  });
}

// What lay below is in another session now, whose own repair cuts it again if need be.
bool WindowSearch::cut_at(std::size_t position) {
  if (position <= session_) return false;
  if (draft_->fate(node_at(position)) == Fate::Cut) return true;
  const std::size_t stop = window_->position_after(position);
  budget_ -= std::min<std::uint64_t>(budget_, stop - position);
  for (std::size_t below = position + 1; below < stop; ++below) {
    if (draft_->fate(node_at(below)) == Fate::Cut) draft_->set(node_at(below), Fate::Keep);
  }
  edit(node_at(position), Fate::Cut);
  return true;
}

bool WindowSearch::cut_above(std::size_t position) {
  do {
    position = window_->places()[position].parent;
  } while (position > session_ && draft_->fate(node_at(position)) == Fate::Erase);
  return cut_at(position);
}

void WindowSearch::edit(NodeId node, Fate fate) {
  assert(node != window_->root() && (fate == Fate::Cut || survey_->is_erasable(node)));
  draft_->set(node, fate);
  edited_.push_back(node);
}

}  // namespace lc
