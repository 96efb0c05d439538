#pragma once

#include <chrono>

namespace lc {

/// From now on Ctrl-C, SIGTERM and SIGHUP only set a flag, so that a run can end in good order.
/// Another one, two seconds or more later, ends the process.
void catch_interrupts();
bool was_interrupted();

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

}  // namespace lc
