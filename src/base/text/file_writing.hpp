#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <ostream>
#include <vector>

#include "base/support/result.hpp"

namespace lc {

/// For a file that is worth keeping in part.
struct Unfinished {
  std::function<bool()> is_complete;
  /// Where what was written goes if that says no, or if writing fails.
  std::filesystem::path kept_as;
};

/// Writes a file whole or not at all: an existing one is replaced only once the new one is safe.
/// `-`, `/dev/stdout`, pipes and devices are written to as they are.
Result<void> write_file(const std::filesystem::path& path,
                        const std::function<void(std::ostream&)>& write,
                        const std::optional<Unfinished>& unfinished = std::nullopt);
Result<void> write_file(const std::filesystem::path& path, std::string_view text);

/// The path, or if there is such a file, the same with `.2` or `.3` and so on added.
std::filesystem::path unused_name(const std::filesystem::path& path);

/// The regular file that `write_file` would make or replace, with links followed; nothing if it
/// would write to a stream.
std::optional<std::filesystem::path> file_to_replace(const std::filesystem::path& path);
/// The error that `write_file` would give, as far as that can be told without writing.
Result<void> check_writable(const std::filesystem::path& path);
/// Half-written files that no process is writing any more.
std::vector<std::filesystem::path> partial_files_of_killed_runs(
    const std::filesystem::path& folder);

/// Writes `text` whole to `path` with `.orig` added, or `.orig.2` and so on, never over a file.
Result<std::filesystem::path> save_copy(const std::filesystem::path& path, std::string_view text);

/// Makes a folder, unless it is there, and checks that files can be made in it.
Result<void> make_folder(const std::filesystem::path& path);

}  // namespace lc
