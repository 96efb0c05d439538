#include "base/support/interrupt.hpp"

#include <sys/time.h>
#include <unistd.h>

#include <array>
#include <charconv>
#include <csignal>
#include <cstdio>

namespace lc {
namespace {

std::atomic<bool> interrupted = false;
/// Room for a command for each of the most jobs, and for the files being written.
std::array<std::atomic<const Abandonable*>, 2048> abandonables{};
std::atomic<const LastWords*> last_words = nullptr;

void say_from_handler(std::string_view line) {
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, line.data(), line.size());
}

void abandon_everything() {
  for (const std::atomic<const Abandonable*>& slot : abandonables) {
    if (const Abandonable* const each = slot.load()) each->abandon();
  }
}

void end_at_once(int signal) {
  abandon_everything();
  say_from_handler("interrupted\n");
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void end_as_inconclusive(int /*signal*/) {
  constexpr int kInconclusive = 3;
  abandon_everything();
  say_from_handler(
      "inconclusive: the run was interrupted, and did not stop in time for a summary\n");
  if (const LastWords* const words = last_words.load()) words->say();
  _exit(kInconclusive);
}

void ask_to_stop(int /*signal*/) {
  if (interrupted.exchange(true)) return;
  // Ctrl-C also ends whoever reads our output, and the work so far is still to be saved.
  std::signal(SIGPIPE, SIG_IGN);
  const itimerval grace{{0, 0}, {1, 500'000}};
  setitimer(ITIMER_REAL, &grace, nullptr);
  say_from_handler("interrupted; stopping\n");
}

bool is_ignored(int signal) {
  struct sigaction action {};
  sigaction(signal, nullptr, &action);
  return action.sa_handler == SIG_IGN;
}

void handle(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

}  // namespace

void clean_up_on_interrupt() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (!is_ignored(signal)) handle(signal, end_at_once);
  }
}

void catch_interrupts() {
  handle(SIGALRM, end_as_inconclusive);
  handle(SIGINT, ask_to_stop);
  handle(SIGTERM, ask_to_stop);
  // nohup asks for a hang-up to be ignored.
  if (!is_ignored(SIGHUP)) handle(SIGHUP, ask_to_stop);
}

bool was_interrupted() { return interrupted.load(std::memory_order_relaxed); }

Abandonable::Abandonable(pid_t group) : group_(group) { enlist(); }

Abandonable::Abandonable(const char* file, const char* keep_as) : file_(file), keep_as_(keep_as) {
  enlist();
}

Abandonable::~Abandonable() {
  if (slot_ != nullptr) *slot_ = nullptr;
}

void Abandonable::enlist() {
  for (std::atomic<const Abandonable*>& slot : abandonables) {
    const Abandonable* vacant = nullptr;
    if (!slot.compare_exchange_strong(vacant, this)) continue;
    slot_ = &slot;
    return;
  }
}

void Abandonable::abandon() const {
  if (group_ > 0) kill(-group_, SIGKILL);
  if (file_ != nullptr && (keep_as_ == nullptr || std::rename(file_, keep_as_) != 0)) unlink(file_);
}

LastWords::LastWords(std::string before, std::string after)
    : before_(std::move(before)), after_(std::move(after)) {
  last_words = this;
}

LastWords::~LastWords() { last_words = nullptr; }

void LastWords::say() const {
  std::array<char, 20> digits{};
  say_from_handler(before_);
  char* const first = digits.data();
  say_from_handler({first, std::to_chars(first, first + digits.size(), count_.load()).ptr});
  say_from_handler(after_);
  say_from_handler("\n");
}

}  // namespace lc
