// A role has a part after a node exactly if its subterm holds one of the role's points, or a jump
// to a node after which it has. Only jumps' targets need that worked out, backwards from those that
// hold a point.

#include "roles/projection/live_jumps.hpp"

#include <cassert>

namespace lc {

void LiveJumps::index(const Session& session) {
  terms_ = session.terms;
  targets_.clear();
  jumps_.clear();
  implications_.clear();
  for (NodeId at = session.root; at < session.end(); ++at) {
    if (session.jump_target(at) != NodeId::None) targets_.push_back(session.jump_target(at));
  }
  std::ranges::sort(targets_);
  targets_.erase(std::unique(targets_.begin(), targets_.end()), targets_.end());
  std::vector<std::uint32_t> above;
  std::uint32_t next = 0;
  for (NodeId at = session.root; at < session.end(); ++at) {
    while (!above.empty() && !terms_->contains(targets_[above.back()], at)) above.pop_back();
    if (next < targets_.size() && targets_[next] == at) {
      if (!above.empty()) implications_.emplace_back(next, above.back());
      above.push_back(next++);
    }
    if (session.jump_target(at) == NodeId::None) continue;
    const auto target = static_cast<std::uint32_t>(
        std::ranges::lower_bound(targets_, session.jump_target(at)) - targets_.begin());
    jumps_.push_back({at, target});
    if (!above.empty()) implications_.emplace_back(target, above.back());
  }
  assert(next == targets_.size());
  std::ranges::sort(implications_);
}

void LiveJumps::select(OwnPoints& own) {
  is_live_.assign(targets_.size(), false);
  for (std::uint32_t target = 0; target < targets_.size(); ++target) {
    if (own.next_from(targets_[target]) < terms_->end_of(targets_[target]))
      unvisited_.push_back(target);
  }
  while (!unvisited_.empty()) {
    const std::uint32_t target = unvisited_.back();
    unvisited_.pop_back();
    if (is_live_[target]) continue;
    is_live_[target] = true;
    for (auto each = std::ranges::lower_bound(implications_, std::pair(target, 0U));
         each != implications_.end() && each->first == target; ++each)
      unvisited_.push_back(each->second);
  }
  live_.clear();
  for (const Jump& jump : jumps_) {
    if (is_live_[jump.target]) live_.push_back(jump.node);
  }
}

}  // namespace lc
