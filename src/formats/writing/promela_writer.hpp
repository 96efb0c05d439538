#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "formats/writing/running_system.hpp"

namespace lc {

/// The running roles as a model for SPIN; `room` is as for `running_system`. The script
/// lightcheck-spin reads the comment that ends each line with a move, and the one on the bound.
Result<std::string> to_promela(const Graph& input, std::optional<std::uint32_t> room,
                               std::optional<std::uint64_t> max_states = {});

}  // namespace lc
