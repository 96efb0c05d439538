#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <ostream>
#include <vector>

#include "base/support/result.hpp"

namespace lc {

/// Writes a file whole or not at all: an existing one is replaced only once the new one is safe.
/// If `is_complete` is given and says no, or writing fails, what was written is kept under the name
/// with `.incomplete` added.
/// `-`, `/dev/stdout`, pipes and devices are written to as they are.
Result<void> write_file(const std::filesystem::path& path,
                        const std::function<void(std::ostream&)>& write,
                        const std::function<bool()>& is_complete = {});
Result<void> write_file(const std::filesystem::path& path, std::string_view text);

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
