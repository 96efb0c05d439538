#include <cerrno>
#include <csignal>
#include <iostream>

#include "cli/command_line.hpp"
#include "cli/console.hpp"

namespace lc::cli {
namespace {

Result<Exit> dispatch(int argc, char** argv) {
  try {
    const std::vector<std::unique_ptr<Command>> commands = all_commands();
    const Result<Command*> command = parse_command_line(argc, argv, commands);
    if (!command) return pass_on(command);
    Result<Exit> outcome = *command == nullptr ? Exit::Done : (*command)->run();
    if (std::cout.flush() || !outcome) return outcome;
    return tool_failure("cannot write to standard output: " +
                        std::generic_category().message(errno));
  } catch (const std::bad_alloc&) {
    return tool_failure("out of memory");
  } catch (const std::system_error& error) {
    return tool_failure(error.what());
  } catch (const std::exception& error) {
    return tool_failure(std::string("internal error: ") + error.what());
  }
}

}  // namespace
}  // namespace lc::cli

int main(int argc, char** argv) {
  using namespace lc::cli;
  // A file-size limit should be an error that cleans up, not a sudden death.
  std::signal(SIGXFSZ, SIG_IGN);
  lc::clean_up_on_interrupt();
  const lc::Result<Exit> outcome = dispatch(argc, argv);
  if (outcome) return static_cast<int>(*outcome);
  say_error(outcome.error());
  return static_cast<int>(outcome.error().blame == lc::Error::Blame::Input ? Exit::BadInput
                                                                           : Exit::ToolFailure);
}
