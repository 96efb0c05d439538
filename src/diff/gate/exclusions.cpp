#include "diff/gate/exclusions.hpp"

#include <fnmatch.h>

#include <algorithm>

namespace lc {
namespace {

std::string without_dots_and_last_slash(std::string pattern) {
  while (pattern.starts_with("./")) pattern.erase(0, 2);
  while (pattern.size() > 1 && pattern.ends_with('/')) pattern.pop_back();
  return pattern;
}

bool has_folder(const std::string& pattern) {
  return without_dots_and_last_slash(pattern).find('/') != std::string::npos;
}

}  // namespace

bool matches_glob(std::string pattern, const std::filesystem::path& path) {
  pattern = (has_folder(pattern) ? "" : "**/") + without_dots_and_last_slash(pattern);
  const std::string text = path.lexically_normal().string();
  // `**/` may also stand for no folder at all.
  while (fnmatch(pattern.c_str(), text.c_str(), FNM_LEADING_DIR) != 0) {
    const std::size_t stars = pattern.find("**/");
    if (stars == std::string::npos) return false;
    pattern.erase(stars, 3);
  }
  return true;
}

bool Exclusions::leaves_out(const OpenCheckout& side, const std::filesystem::path& path,
                            const std::string& name) {
  if (patterns_.empty()) return false;
  const std::string in_root = side.name_in_root(path).value_or(name);
  const bool is_named = std::ranges::any_of(patterns_, [&](const std::string& pattern) {
    // A bare name must not match a folder above the one that is compared.
    if (!has_folder(pattern)) return matches_glob(pattern, name);
    return matches_glob(pattern, name) || matches_glob(pattern, in_root) ||
           (!pattern.starts_with('*') && matches_glob(pattern, path));
  });
  if (is_named) names_.insert(name);
  return is_named;
}

}  // namespace lc
