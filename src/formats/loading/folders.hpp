#pragma once

#include <filesystem>
#include <optional>
#include <vector>
#include "base/text/file_tree.hpp"
#include "formats/loading/load.hpp"

namespace lc {

/// A path to read a protocol from.
struct InputFile {
  std::filesystem::path path;
  /// Why it must not be opened, if so: it is an empty folder, say, or a pipe that was not named.
  std::string problem{};

  Result<Source> read(const FileTree& files = {}) const;
  Result<Loaded> load(const LoadOptions& options) const;
};

struct Listing {
  std::vector<InputFile> files;
  /// How many modules were passed over, since they hold only types or auxiliary protocols.
  std::size_t libraries = 0;
};

/// The protocol files under a folder, sorted, without what editors and macOS leave behind. Linked
/// folders are followed, each once.
std::vector<InputFile> files_under(const std::filesystem::path& top, const FileTree& tree);

/// The paths given, with each folder replaced by its files, less the libraries. A module that has
/// the protocol named is no library. A named folder with no protocol file stays, with that problem.
Listing expand_folders(const std::vector<std::filesystem::path>& paths,
                       const LoadOptions& options = {});

}  // namespace lc
