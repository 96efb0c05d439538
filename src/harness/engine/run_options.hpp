#pragma once

#include <functional>
#include <optional>

#include "base/support/stopwatch.hpp"
#include "harness/engine/findings.hpp"

namespace lc {

/// How a run is carried out, whatever its cases are.
struct RunOptions {
  unsigned jobs = 1;
  std::optional<double> seconds{};
  /// Count each kind of failure and report its first case, in place of stopping at the first.
  bool keeps_going = false;
  FollowUp follow_up{};
  Observer observer{};
};

/// Tells the observer how far a run is, and the workers when its time is up.
class RunClock {
 public:
  /// Roughly in proportion to the time that a case takes.
  using Weight = std::function<double(std::uint64_t number)>;

  /// The options must outlive the clock. Without a weight, all cases count alike.
  RunClock(const RunOptions& options, std::uint64_t cases, Weight weight = {});

  bool should_stop() const;
  double seconds() const { return stopwatch_.seconds(); }
  std::uint64_t done() const { return done_; }
  void add_done(std::uint64_t cases);
  /// For a checker to say how far it is within a case. Empty where no one case tells that.
  std::function<void(double)> within_case() const;

 private:
  double work_of(std::uint64_t first, std::uint64_t count) const;
  void show(double share_of_next) const;

  const RunOptions& options_;
  Weight weight_;
  double all_work_;
  double work_done_ = 0;
  std::uint64_t done_ = 0;
  Stopwatch stopwatch_;
};

}  // namespace lc
