#pragma once

#include <filesystem>
#include <lightcheck/protocol.hpp>

namespace lightcheck {

struct LoadOptions {
  /// The protocol to take from a file with several; by default the first.
  std::string protocol{};
  /// Further roots of Scribble modules.
  std::vector<std::filesystem::path> import_paths{};
};

/// Reads a `.lgt`, `.scr` or `.nuscr` file as a global type, without details such as refinements.
/// It is an error if the protocol has a choice among receivers, or if its projectability rests on
/// something that a global type cannot say.
std::variant<Protocol, ParseError> load(const std::filesystem::path& file,
                                        const LoadOptions& options = {});

}  // namespace lightcheck
