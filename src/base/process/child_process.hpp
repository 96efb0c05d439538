#pragma once

#include <sys/types.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/support/interrupt.hpp"

namespace lc {

/// A shell command in a process group of its own, all of which is killed on destruction.
class ChildProcess {
 public:
  /// Throws std::system_error if no process can be made.
  explicit ChildProcess(const std::string& command);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  enum class Until : std::uint8_t { Exit, EndOfLine };
  struct Reply {
    enum class End : std::uint8_t { Line, Exited, TimedOut, TooLong, Interrupted };
    End end = End::Line;
    std::string output;
    /// Only the end of it, if there was a lot.
    std::string errors;
    /// After an exit: its status, or the signal that killed it.
    int status = 0;
    bool signalled = false;
  };

  /// Sends `input` and gathers the answer. Standard input is closed if it is to run until exit.
  Reply exchange(std::string_view input, Until until, double timeout_seconds,
                 std::size_t most_output);

 private:
  class Descriptor {
   public:
    Descriptor() = default;
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { reset(); }
    int get() const { return number_; }
    void reset(int number = -1);

   private:
    int number_ = -1;
  };

  static void make_pipe(Descriptor& reader, Descriptor& writer);
  static bool receive(Descriptor& from, std::string& text);
  void send(std::string_view& input);
  void wait_for_traffic(bool has_input) const;
  bool has_exited(Reply& reply) const;

  pid_t id_ = -1;
  std::optional<Abandonable> abandonable_;
  Descriptor input_;
  /// The other end of `input_`. We hold it open too, so that writing to a command that has stopped
  /// reading raises no SIGPIPE.
  Descriptor childs_input_;
  Descriptor output_;
  Descriptor errors_;
};

}  // namespace lc
