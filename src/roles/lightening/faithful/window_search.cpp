// A trial erases some dismissals, has the window repaired, and prices the result. The search climbs
// from two sides: from no site, adding one at a time, and from all sites, sparing one receiver at a
// time. Every plan that it keeps has been projected and priced, so a poor choice can cost savings
// and nothing else.

#include "roles/lightening/faithful/window_search.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

#include "roles/costs/fine_sum.hpp"
#include "roles/lightening/budgets.hpp"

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

void WindowSearch::reset(Draft& draft) {
  draft_ = &draft;
  reserve_ = budget::kBaseNodes + draft.protocol().node_count();
}

bool WindowSearch::search(const Window& window) {
  window_ = &window;
  ran_out_ = false;
  repair_.start(*draft_, window);
  const std::size_t size = window.places().size();
  if (window.starts_session()) {
    draft_->extract_session(window.root(), window.borders());
    roles_before_ = draft_->real_role_count();
  }

  // Several dismissals may pay for a cut that none of them pays for alone.
  from_all_.clear();
  from_all_.saving = -std::numeric_limits<double>::infinity();
  to_erase_ = window.erasable();
  budget_ = budget::kBaseWindowNodes + budget::kRepairRounds * size;
  try_erasing(from_all_);
  reserve_ += size * std::clamp(budget::kRoleTrials / window.role_count(), budget::kFewestTrials,
                                budget::kMostOwnTrials);
  budget_ = std::min(reserve_, budget::kBaseWindowNodes + budget::kMostTrials * size);
  reserve_ -= budget_;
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
  return !ran_out_;
}

void WindowSearch::add_sites(Plan& plan) {
  for (const NodeId site : window_->erasable()) {
    if (std::ranges::binary_search(plan.erased, site)) continue;
    to_erase_ = plan.erased;
    to_erase_.push_back(site);
    try_erasing(plan);
    if (ran_out_ && budget_ == 0) return;
  }
}

void WindowSearch::drop_receivers(Plan& plan) {
  const Protocol& protocol = draft_->protocol();
  receivers_.clear();
  for (const NodeId site : plan.erased) receivers_.add(protocol[site].receiver());
  for (const Role receiver : receivers_.roles()) {
    to_erase_ = plan.erased;
    std::erase_if(to_erase_, [&](NodeId site) { return protocol[site].receiver() == receiver; });
    if (to_erase_.empty()) return;
    try_erasing(plan);
    if (ran_out_ && budget_ == 0) return;
  }
}

// Replaces the plan if erasing those sites, once repaired, beats it. The draft is left as it was.
void WindowSearch::try_erasing(Plan& plan) {
  if (!try_repair(plan, Repair::Height::Conflict)) return;
  try_repair(plan, Repair::Height::ItsFirstMessage);
  try_repair(plan, Repair::Height::FirstOfAnyBystander);
}

// Returns whether another height could give another result.
bool WindowSearch::try_repair(Plan& plan, Repair::Height height) {
  for (const NodeId site : to_erase_) repair_.erase(site);
  candidate_.clear();
  savings_.clear();
  budget_ -= std::min<std::uint64_t>(budget_, to_erase_.size());
  const Repair::Ending outcome = repair_.run(
      budget_, [&](std::size_t session) { price_session(session, candidate_); }, height);
  ran_out_ = ran_out_ || outcome == Repair::Ending::OutOfBudget;
  if (outcome == Repair::Ending::Done && candidate_.beats(plan) && certainly_pays(candidate_)) {
    std::swap(plan, candidate_);
    std::ranges::sort(plan.erased);
  }
  repair_.undo();
  return outcome != Repair::Ending::OutOfBudget && repair_.height_mattered();
}

void WindowSearch::price_session(std::size_t session, Plan& plan) {
  const auto roles = static_cast<std::int64_t>(draft_->real_role_count());
  if (session != 0) {
    save_at(session, 1 - roles, plan);
  } else if (window_->starts_session()) {
    save_at(session, static_cast<std::int64_t>(roles_before_) - roles, plan);
  }
  const std::size_t stop = window_->position_after(session);
  for (std::size_t position = session + 1; position < stop;) {
    const NodeId node = window_->places()[position].node;
    if (draft_->fate(node) == Fate::Cut) {
      plan.cuts.push_back(node);
      position = window_->position_after(position);
      continue;
    }
    if (draft_->fate(node) == Fate::Erase && window_->may_erase(position)) {
      plan.erased.push_back(node);
      save_at(position, 1, plan);
    }
    ++position;
  }
}

void WindowSearch::save_at(std::size_t position, std::int64_t messages, Plan& plan) {
  plan.saving += window_->places()[position].chance * static_cast<double>(messages);
  savings_.emplace_back(position, messages);
}

// A saving that rounds to nothing may be a loss many choices deep. A clear loss only leads on to
// other plans, and is never chosen.
bool WindowSearch::certainly_pays(const Plan& plan) const {
  constexpr double kClear = 1e-9;
  if (std::abs(plan.saving) > kClear) return true;
  const std::vector<Window::Place>& places = window_->places();
  std::map<std::size_t, FineSum, std::greater<>> sums;
  for (const auto& [position, messages] : savings_) sums[position] += messages;
  while (!sums.empty() && sums.begin()->first != 0) {
    auto [position, sum] = *sums.begin();
    sums.erase(sums.begin());
    if (sum.sign() == FineSum::Sign::Zero) continue;
    const Window::Place& parent = places[places[position].parent];
    sums[places[position].parent] += sum /= parent.width;
  }
  const FineSum::Sign sign = sums[0].sign();
  return sign == FineSum::Sign::Zero || sign == FineSum::Sign::Positive;
}

}  // namespace lc
