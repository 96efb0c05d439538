#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <vector>

#include "properties/built_in.hpp"
#include "properties/interface/subject.hpp"

namespace lc {

enum class Algorithm : std::uint8_t { Paper, Safe, Faithful };
inline constexpr std::array<std::string_view, 3> kAlgorithmNames = {"paper", "safe", "faithful"};

constexpr std::string_view name_of(Algorithm algorithm) {
  return kAlgorithmNames[ordinal(algorithm)];
}

/// All that the commands and the library know about an algorithm.
struct AlgorithmRow {
  /// Its precondition. Without it, any well-formed protocol will do.
  bool needs_projectable_input = false;
  bool has_steps = false;
  /// It leaves a protocol without dismissals alone, so only those with some test it.
  bool needs_dismissals = false;
  /// What is expected to hold, and is checked by default.
  std::vector<Property> expected;
  std::unique_ptr<OwnSubject> (*make)();

  bool promises(const Property& property) const {
    return std::ranges::count(expected, property) > 0;
  }
};

const AlgorithmRow& row_of(Algorithm algorithm);

/// `faithful` under `--erase`: it erases every site of its input, whatever that costs.
std::unique_ptr<OwnSubject> make_erasing_subject();

/// The algorithm's, less those that need steps if the implementation has none.
std::vector<Property> expected_properties(Algorithm algorithm, bool has_steps);

}  // namespace lc
