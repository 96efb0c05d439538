#pragma once

#include <filesystem>
#include <vector>

#include "formats/source.hpp"

namespace lc {

/// A path to read a protocol from.
struct InputFile {
  std::filesystem::path path;
  /// Why it must not be opened, if so: it is an empty folder, say, or a pipe that was not named.
  std::string problem{};

  Result<Source> read() const;
};

/// The paths given, with each folder replaced by the protocol files under it, sorted. Linked
/// folders are followed, each once. A named folder with no such file stays, with that problem.
std::vector<InputFile> expand_folders(const std::vector<std::filesystem::path>& paths);

}  // namespace lc
