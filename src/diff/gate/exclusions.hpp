#pragma once

#include <set>
#include <string>
#include <vector>

#include "diff/gate/file_version.hpp"

namespace lc {

/// Whether `--exclude` with this pattern names the path or a folder above it. `*` also matches `/`,
/// as in git's pathspecs, and a pattern without a `/` matches a name at any depth.
bool matches_glob(std::string pattern, const std::filesystem::path& path);

/// The files that the user leaves out of a comparison.
class Exclusions {
 public:
  explicit Exclusions(std::vector<std::string> patterns = {}) : patterns_(std::move(patterns)) {}

  /// By `name`, which starts below the path that is compared. A pattern with a folder may also
  /// give its name in the root, or its path as the user would type it.
  bool leaves_out(const OpenCheckout& side, const std::filesystem::path& path,
                  const std::string& name);
  /// The two versions of a file are one.
  std::size_t count() const { return names_.size(); }

 private:
  std::vector<std::string> patterns_;
  std::set<std::string> names_;
};

}  // namespace lc
