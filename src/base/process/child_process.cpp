#include "base/process/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <mutex>
#include <system_error>
#include <thread>

#include "base/support/interrupt.hpp"
#include "base/support/stopwatch.hpp"
#include "base/support/system.hpp"

namespace lc {

void ChildProcess::Descriptor::reset(int number) {
  if (number_ >= 0) close(number_);
  number_ = number;
}

void ChildProcess::make_pipe(Descriptor& reader, Descriptor& writer) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category(), "pipe");
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  reader.reset(ends[0]);
  writer.reset(ends[1]);
}

ChildProcess::ChildProcess(const std::string& command) {
  // Another thread's child must not inherit a pipe before that is marked to close on exec.
  static std::mutex starting;
  const std::scoped_lock lock(starting);
  Descriptor childs_output;
  Descriptor childs_errors;
  make_pipe(childs_input_, input_);
  make_pipe(output_, childs_output);
  make_pipe(errors_, childs_errors);
  adopt_orphans();
  id_ = fork();
  if (id_ < 0) throw std::system_error(errno, std::generic_category(), "fork");
  if (id_ == 0) {
    setpgid(0, 0);
    die_with_parent();
    dup2(childs_input_.get(), STDIN_FILENO);
    dup2(childs_output.get(), STDOUT_FILENO);
    dup2(childs_errors.get(), STDERR_FILENO);
    execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
    constexpr int kNotFound = 127;
    _exit(kNotFound);
  }
  setpgid(id_, id_);
  abandonable_.emplace(id_);
  for (const Descriptor* end : {&input_, &output_, &errors_})
    fcntl(end->get(), F_SETFL, O_NONBLOCK);
}

// The leader is reaped only here, so its id cannot have gone to another group.
ChildProcess::~ChildProcess() {
  kill(-id_, SIGKILL);
  abandonable_.reset();
  while (waitpid(-id_, nullptr, 0) > 0 || errno == EINTR) {
  }
}

bool ChildProcess::receive(Descriptor& from, std::string& text) {
  if (from.get() < 0) return false;
  std::array<char, 1U << 16U> chunk;
  const ssize_t count = read(from.get(), chunk.data(), chunk.size());
  if (count > 0) text.append(chunk.data(), static_cast<std::size_t>(count));
  if (count == 0) from.reset();
  return count > 0;
}

void ChildProcess::send(std::string_view& input) {
  const ssize_t count = write(input_.get(), input.data(), input.size());
  if (count >= 0) {
    input.remove_prefix(static_cast<std::size_t>(count));
  } else if (errno != EAGAIN && errno != EINTR) {
    input = {};
  }
}

void ChildProcess::wait_for_traffic(bool has_input) const {
  // With its output closed, the command is about to exit, and sooner than poll can measure.
  if (output_.get() < 0) return std::this_thread::sleep_for(std::chrono::microseconds(100));
  std::array<pollfd, 3> watched = {{{has_input ? input_.get() : -1, POLLOUT, 0},
                                    {output_.get(), POLLIN, 0},
                                    {errors_.get(), POLLIN, 0}}};
  constexpr int kMillisecondsBetweenLooks = 20;
  poll(watched.data(), watched.size(), kMillisecondsBetweenLooks);
}

bool ChildProcess::has_exited(Reply& reply) const {
  siginfo_t info{};
  if (waitid(P_PID, static_cast<id_t>(id_), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
      info.si_pid == 0) {
    return false;
  }
  reply.status = info.si_status;
  reply.signalled = info.si_code != CLD_EXITED;
  return true;
}

ChildProcess::Reply ChildProcess::exchange(std::string_view input, Until until,
                                           double timeout_seconds, std::size_t most_output) {
  constexpr std::size_t kMostErrors = std::size_t{1} << 20U;
  const Stopwatch stopwatch;
  Reply reply;
  const auto ended = [&](Reply::End end) {
    reply.end = end;
    return std::move(reply);
  };
  for (;;) {
    if (!input.empty()) send(input);
    if (input.empty() && until == Until::Exit) input_.reset();
    // Asked before reading, so that nothing it wrote before its exit is missed.
    const bool exited = has_exited(reply);
    const std::size_t known = reply.output.size();
    const bool got_output = receive(output_, reply.output);
    receive(errors_, reply.errors);
    if (reply.errors.size() > kMostErrors) reply.errors.erase(0, reply.errors.size() - kMostErrors);

    if (reply.output.size() > most_output) return ended(Reply::End::TooLong);
    if (until == Until::EndOfLine && reply.output.find('\n', known) != std::string::npos) {
      return ended(Reply::End::Line);
    }
    if (was_interrupted()) return ended(Reply::End::Interrupted);
    if (exited && !got_output) return ended(Reply::End::Exited);
    if (stopwatch.seconds() > timeout_seconds) return ended(Reply::End::TimedOut);
    if (!got_output) wait_for_traffic(!input.empty());
  }
}

}  // namespace lc
