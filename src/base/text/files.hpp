#pragma once

#include <filesystem>

#include <iosfwd>

#include "base/support/result.hpp"

namespace lc {

inline constexpr std::size_t kMaxFileBytes = 2'000'000'000;

/// The name to show for a path; `-` is standard input.
std::string display_name(const std::filesystem::path& path);

/// All bytes of a file, or of standard input for `-`.
Result<std::string> read_bytes(const std::filesystem::path& path);

}  // namespace lc
