// A browser has no processes. There a child is a function of the page, which answers at once.

#include "base/process/child_process.hpp"
#include "playground/host/imports.hpp"

namespace lc {

void ChildProcess::Descriptor::reset(int number) { number_ = number; }

ChildProcess::ChildProcess(const std::string& command)
    : id_(host_start(command.data(), command.size())) {}

ChildProcess::~ChildProcess() { host_stop(id_); }

// The page keeps the time, since nothing here can stop a function that does not return.
// NOLINTNEXTLINE(readability-make-member-function-const): a real process does change.
ChildProcess::Reply ChildProcess::exchange(std::string_view input, Until until,
                                           double /*timeout_seconds*/, std::size_t most_output) {
  using enum Reply::End;
  Reply reply;
  reply.end = until == Until::Exit ? Exited : Line;
  if (input.empty()) return reply;
  switch (static_cast<Answered>(host_ask(id_, input.data(), input.size()))) {
    case Answered::Line:
      reply.output = take_text();
      if (reply.output.size() > most_output) reply.end = TooLong;
      break;
    case Answered::Exception:
      reply.end = Exited;
      reply.status = 1;
      reply.errors = take_text();
      break;
    case Answered::Never: reply.end = TimedOut;
  }
  return reply;
}

}  // namespace lc
