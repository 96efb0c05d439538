#pragma once

#include <optional>
#include <vector>

#include "core/syntax/analysed.hpp"

namespace lc {

/// Whether steps at the sites, in some order, cut out exactly these subterms, which are sorted.
/// Nothing if `max_steps` are not enough to tell.
std::optional<bool> some_order_cuts(const Analysed& input, const std::vector<NodeId>& cuts,
                                    std::uint64_t max_steps);

}  // namespace lc
