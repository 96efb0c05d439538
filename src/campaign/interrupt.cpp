#include "campaign/interrupt.hpp"

#include <atomic>
#include <csignal>

namespace lc {
namespace {

std::atomic<bool> interrupted = false;

void note_interrupt(int /*signal*/) { interrupted = true; }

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

bool was_interrupted() { return interrupted.load(std::memory_order_relaxed); }

}  // namespace lc
