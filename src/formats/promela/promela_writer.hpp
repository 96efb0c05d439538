#pragma once

#include <optional>

#include "support/result.hpp"
#include "syntax/analysed.hpp"

namespace lc {

inline constexpr std::uint32_t kDefaultQueue = 2;
inline constexpr std::uint32_t kLongestQueue = 255;

/// The running roles as a model for SPIN, with room for `queue` messages in each channel. The
/// script lightcheck-spin reads the comment that ends each line with a move.
Result<std::string> to_promela(const Analysed& input, std::uint32_t queue,
                               std::optional<std::uint64_t> max_states = {});

}  // namespace lc
