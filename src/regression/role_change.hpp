#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/loaded.hpp"

namespace lc {

/// What an edit did to one role.
struct RoleChange {
  enum class Type : std::uint8_t { Same, Fits, Breaks, Added, Removed, Inconclusive };
  std::string role;
  Type type = Type::Same;
  /// In the role's own terms, with a `file:line`; empty if it is the same.
  std::string reason{};
  /// Whether the views are known to differ, which an inconclusive role's may be.
  bool differs = false;
};
inline constexpr std::array<std::string_view, 6> kRoleChangeNames = {
    "same", "fits", "breaks", "added", "removed", "inconclusive"};

/// For each role that takes part in either version, by name.
std::vector<RoleChange> compare_roles(const LoadedGraph& before, const LoadedGraph& after,
                                      std::uint64_t max_states);

}  // namespace lc
