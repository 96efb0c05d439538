#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "core/syntax/analysed.hpp"

namespace lc {

/// Lists for `--erase` that have been tried and work, each for one role.
struct Suggestions {
  std::vector<std::vector<MessagePattern>> lists{};
  /// The roles whose lists were not tried to the end, for want of budget.
  std::size_t untried = 0;
  /// The budget would not do for one attempt, so none were looked for.
  bool is_too_large = false;
};

/// Whether the result of erasing the sites of `marked` could be written. Empty if any could.
using IsWritable = std::function<bool(const Analysed& marked, const Analysed& output)>;

/// For the signals that `faithful` had to leave in a projectable input, and that look as if they
/// said nothing.
Suggestions suggest_erasures(const Analysed& input, std::optional<std::uint64_t> max_states = {},
                             const IsWritable& is_writable = {});

/// For an input whose `--erase` list was refused: a suggested list that includes it.
std::optional<std::vector<MessagePattern>> suggest_wider_list(
    const Analysed& marked, std::optional<std::uint64_t> max_states = {},
    const IsWritable& is_writable = {});

/// The signals that the entry reaches under recursion.
std::size_t count_signals_in_loops(const Analysed& input);

}  // namespace lc
