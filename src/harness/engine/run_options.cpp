#include "harness/engine/run_options.hpp"

#include <algorithm>

#include "base/support/interrupt.hpp"

namespace lc {

RunClock::RunClock(const RunOptions& options, std::uint64_t cases, Weight weight)
    : options_(options),
      weight_(std::move(weight)),
      all_work_(options.observer.progress ? work_of(0, cases) : 0) {}

bool RunClock::should_stop() const {
  return was_interrupted() || (options_.seconds && seconds() >= *options_.seconds);
}

void RunClock::add_done(std::uint64_t cases) {
  done_ += cases;
  if (!options_.observer.progress) return;
  work_done_ += work_of(done_ - cases, cases);
  show(0);
}

std::function<void(double)> RunClock::within_case() const {
  if (options_.jobs > 1 || !options_.observer.progress) return {};
  return [this](double share) { show(share); };
}

double RunClock::work_of(std::uint64_t first, std::uint64_t count) const {
  if (!weight_) return static_cast<double>(count);
  double work = 0;
  for (std::uint64_t number = first; number < first + count; ++number) work += weight_(number);
  return work;
}

// A run ends at its last case or at its time, whichever comes first.
void RunClock::show(double share_of_next) const {
  options_.observer.advance(done_, std::max((work_done_ + share_of_next) / all_work_,
                                            options_.seconds ? seconds() / *options_.seconds : 0));
}

}  // namespace lc
