#pragma once

#include <string>
#include <string_view>

namespace lc {

/// A patch that `git apply` takes, for the file at this relative path. Empty if the two are equal.
std::string unified_diff(std::string_view before, std::string_view after, std::string_view path);

}  // namespace lc
