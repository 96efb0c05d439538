#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>

#include "support/result.hpp"

namespace lc {

/// The name to show for a path; `-` is standard input.
std::string display_name(const std::filesystem::path& path);

/// All bytes of a file, or of standard input for `-`.
Result<std::string> read_bytes(const std::filesystem::path& path);

/// Writes a file whole or not at all: an existing one is replaced only once the new one is safe.
/// If `is_complete` then says no, what was written is kept under the name with `.incomplete` added.
Result<void> write_file(const std::filesystem::path& path,
                        const std::function<void(std::ostream&)>& write,
                        const std::function<bool()>& is_complete = {});
Result<void> write_file(const std::filesystem::path& path, std::string_view text);

Result<void> make_folder(const std::filesystem::path& path);

}  // namespace lc
