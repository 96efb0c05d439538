#pragma once

#include <span>
#include <string>

#include "cli/command.hpp"

// What `--help` prints. CLI11 could write it, but each of its releases lays it out differently.

namespace lc::cli {

std::string program_help(std::span<const Help> commands);
std::string command_help(const Help& help, const Options& options);

}  // namespace lc::cli
