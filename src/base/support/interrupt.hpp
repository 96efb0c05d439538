#pragma once

#include <sys/types.h>

#include <atomic>
#include <cstdint>
#include <string>

namespace lc {

/// From now on Ctrl-C, SIGTERM and SIGHUP are acknowledged, and end the process at once, after it
/// has removed what an `Abandonable` holds.
void clean_up_on_interrupt();

/// From now on they only set a flag, so that a run can end in good order. A run that has not ended
/// 1.5 seconds later is abandoned, with exit status 3.
void catch_interrupts();
bool was_interrupted();

/// While it lives, something that must not be left behind if an interrupt ends the process.
class Abandonable {
 public:
  /// A process group to kill.
  explicit Abandonable(pid_t group);
  /// A half-written file: to rename to `keep_as`, or to remove if that is null. Both texts must
  /// outlive this.
  Abandonable(const char* file, const char* keep_as);
  Abandonable(const Abandonable&) = delete;
  Abandonable& operator=(const Abandonable&) = delete;
  ~Abandonable();

  /// Safe in a signal handler.
  void abandon() const;

 private:
  void enlist();

  pid_t group_ = 0;
  const char* file_ = nullptr;
  const char* keep_as_ = nullptr;
  std::atomic<const Abandonable*>* slot_ = nullptr;
};

/// While it lives, what an abandoned run says in the end: two texts with a count between them.
class LastWords {
 public:
  LastWords(std::string before, std::string after);
  LastWords(const LastWords&) = delete;
  LastWords& operator=(const LastWords&) = delete;
  ~LastWords();

  void set_count(std::uint64_t count) { count_ = count; }
  /// Safe in a signal handler.
  void say() const;

 private:
  std::string before_;
  std::string after_;
  std::atomic<std::uint64_t> count_ = 0;
};

}  // namespace lc
