#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace lc {

enum class Shape : std::uint8_t { Bushy, Deep, Comb };
inline constexpr std::array<std::string_view, 3> kShapeNames = {"bushy", "deep", "comb"};

inline constexpr std::uint32_t kMaxGeneratedRoles = 1000;

/// What is left open here is drawn anew for each case.
struct GeneratorOptions {
  /// In interactions.
  std::uint32_t size = 20;
  /// Otherwise each case draws a size from 1 to `size`.
  bool exact_size = false;
  std::optional<std::uint32_t> roles{};
  std::optional<Shape> shape{};
  /// The share of interactions that should be signals.
  std::optional<std::uint32_t> signal_percent{};
  bool projectable = false;
  /// With `projectable`: a case without a dismissal is drawn again, a few times.
  bool favours_dismissals = false;

  /// One role is left out of the first choice, and then often told something in its branches.
  bool favours_cuts = false;

  /// The cases of `fuzz`, which hunts for faults: whatever the other options leave open is varied.
  /// Without it, a seed gives what it gave in every release.
  bool hunts = false;
  /// While hunting: names are not varied.
  bool plain_names = false;
  /// While hunting: `size` is only the usual bound, and a few cases are far larger.
  bool may_exceed_size = false;
};

}  // namespace lc
