#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "formats/folders.hpp"
#include "regression/common_names.hpp"

namespace lc {

/// The two versions of a file. Only one of them need exist.
struct FilePair {
  /// Its path in the folder, or the new file as it was given.
  std::string name;
  OldAndNew<std::optional<InputFile>> files;
};

/// Two files pair. Those of two folders pair by their path in it, or failing that by their path
/// without the extension.
Result<std::vector<FilePair>> pair_files(const OldAndNew<std::filesystem::path>& tops,
                                         const std::optional<std::string>& protocol);

/// Where a version's imports are looked for. A root that lies on one side stands for the same place
/// on the other, if that exists.
std::vector<std::filesystem::path> import_paths_for(
    Version version, const OldAndNew<std::filesystem::path>& tops,
    const std::vector<std::filesystem::path>& roots);

}  // namespace lc
