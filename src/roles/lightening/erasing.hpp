#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "roles/lightening/faithful/repair.hpp"

namespace lc {

/// `faithful`'s repair for an input whose sites all have to go, wherever they stand and whatever
/// that costs. It knows nothing of order. Reusable between attempts.
class Erasing {
 public:
  /// Erases the sites and cuts nothing. False, and an ill-formed output, if that leaves a loop with
  /// no message. `input` must outlive the calls that follow.
  bool start(const Analysed& input, std::uint64_t max_visits, Analysed& output);

  /// Cuts at or above each of `required`, and wherever projectability needs it. The output is only
  /// written if that is done.
  Repair::Ending repair(std::span<const NodeId> required, Analysed& output);

  /// Of the last repair: its cuts in order, how many of them were not tried for being needless, and
  /// what blocked it.
  const std::vector<NodeId>& cuts() const { return cuts_; }
  std::size_t untried_cuts() const { return untried_cuts_; }
  Repair::Obstacle obstacle() const { return repair_.obstacle(); }
  std::uint64_t extracted_nodes() const { return draft_.extracted_nodes(); }

 private:
  void list_cuts(std::vector<Cut>& optional_cuts);

  Draft draft_;
  Window window_;
  Repair repair_;
  std::vector<NodeId> cuts_;
  std::size_t untried_cuts_ = 0;
};

}  // namespace lc
