#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <vector>

#include "formats/loading/folders.hpp"

namespace lc::cli {

/// Tells the user of each `.partial` file there that a killed run has left.
void name_leftovers_in(const std::filesystem::path& folder);

/// Checks, before any work is done, that each output can be written and would destroy nothing.
class Destinations {
 public:
  explicit Destinations(std::vector<InputFile> inputs = {}) : inputs_(std::move(inputs)) {}

  /// For a report, a picture or a table, which may replace neither an input nor a protocol file.
  Result<void> claim(std::string_view option, const std::optional<std::filesystem::path>& path);

 private:
  std::vector<InputFile> inputs_;
  std::set<std::filesystem::path> claimed_;
};

}  // namespace lc::cli
