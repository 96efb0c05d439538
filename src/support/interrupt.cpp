#include "support/interrupt.hpp"

#include <atomic>
#include <csignal>
#include <ctime>

namespace lc {
namespace {

std::atomic<std::time_t> first_interrupt = 0;

// `timeout` and schedulers may signal twice at once, so only a later signal means "now".
void note_interrupt(int signal) {
  const std::time_t now = std::time(nullptr);
  if (first_interrupt == 0) first_interrupt = now;
  if (now - first_interrupt < 2) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void catch_interrupts() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    // nohup asks for a hang-up to be ignored.
    if (signal == SIGHUP && action.sa_handler == SIG_IGN) continue;
    action.sa_handler = note_interrupt;
    action.sa_flags = SA_RESTART;
    sigaction(signal, &action, nullptr);
  }
}

bool was_interrupted() { return first_interrupt.load(std::memory_order_relaxed) != 0; }

}  // namespace lc
