#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "roles/order/order.hpp"
#include "roles/projection/stranding.hpp"

namespace lc {

/// What came of erasing all the sites of a projectable protocol, as `--erase` does.
struct Erasure {
  struct Met {};
  struct OutOfBudget {};
  /// A loop would be left with no message.
  struct EmptyLoop {};

  std::variant<Met, OutOfBudget, EmptyLoop, Stranding, LostOrder, OtherStarter> outcome;
  /// The sites that the obstacle comes down to, as far as that is known.
  std::vector<NodeId> needed{};
  /// The cuts that were not tried for being needless.
  std::size_t untried_cuts = 0;
  /// How often the whole protocol was repaired and judged.
  std::uint64_t attempts = 0;

  bool is_met() const { return std::holds_alternative<Met>(outcome); }
};

enum class Effort : std::uint8_t { AnyResult, FewestDeclarations };

/// If it is met, `output` is projectable and keeps order. Otherwise it shows the obstacle.
Erasure erase_sites(const Analysed& input, Analysed& output,
                    std::optional<std::uint64_t> max_states = {},
                    Effort effort = Effort::FewestDeclarations,
                    std::optional<std::uint64_t> most_attempts = {});

/// Why it was not met, in the author's own roles and messages. Several lines, with no last newline.
std::string describe(const Erasure& erasure, const Analysed& input);

}  // namespace lc
