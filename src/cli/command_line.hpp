#pragma once

#include "cli/command.hpp"

namespace lc::cli {

/// The command to run, with its options taken; null once `--help` or `--version` has been answered.
Result<Command*> parse_command_line(int argc, char** argv,
                                    const std::vector<std::unique_ptr<Command>>& commands);

}  // namespace lc::cli
