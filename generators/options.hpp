#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "base/support/id_map.hpp"

namespace lc {

enum class Shape : std::uint8_t { Bushy, Deep, Comb };
inline constexpr std::array<std::string_view, 3> kShapeNames = {"bushy", "deep", "comb"};

inline constexpr std::uint32_t kMaxGeneratedRoles = 1000;

/// The shares that choose the distribution of experiments, besides that of signals.
enum class Share : std::uint8_t { Choices, Loops, Calls, CallOffs };
inline constexpr std::array kShares = {Share::Choices, Share::Loops, Share::Calls, Share::CallOffs};
inline constexpr std::array<std::string_view, kShares.size()> kShareNames = {"choices", "loops",
                                                                             "calls", "call-offs"};

template <class Value>
struct ByShare : std::array<Value, kShares.size()> {
  Value& operator[](Share share) { return this->at(ordinal(share)); }
  const Value& operator[](Share share) const { return this->at(ordinal(share)); }
};

inline constexpr std::uint32_t kUsualSignalPercent = 30;
/// Without loops and calls, these are the paper's global types.
constexpr std::uint32_t usual_percent(Share share, Shape shape) {
  if (share == Share::Choices) return shape == Shape::Deep ? 5 : 10;
  return share == Share::CallOffs ? 20 : 0;
}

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

  /// In percent. Any of them chooses the distribution that docs/distribution.md states.
  ByShare<std::optional<std::uint32_t>> shares{};

  /// The paper's global types: one declaration, and no call.
  bool no_calls = false;
  /// One role is left out of the first choice, and then often told something in its branches.
  bool favours_cuts = false;

  /// The cases of `fuzz`, which hunts for faults: whatever the other options leave open is varied.
  /// Without it, a seed gives what it gave in every release.
  bool hunts = false;
  /// While hunting: small types on either side of the edge of projectability.
  bool for_projection = false;
  /// While hunting: names are not varied.
  bool plain_names = false;
  /// While hunting: `size` is only the usual bound, and a few cases are far larger.
  bool may_exceed_size = false;

  bool is_stated() const {
    return std::ranges::any_of(
        shares, [](std::optional<std::uint32_t> share) { return share.has_value(); });
  }
  /// Whether nothing is asked of a case that varying its structure would spoil.
  bool leaves_structure_open() const {
    return !exact_size && !shape && !signal_percent && !is_stated();
  }
};

}  // namespace lc
