#pragma once

#include <span>
#include <vector>

#include "core/syntax/analysed.hpp"

namespace lc {

/// Those of the erased sites whose receiver has, on some way there, sent or received a message that
/// stays. Such a role may be holding something until it hears the outcome. Both lists are in order.
std::vector<NodeId> sites_to_roles_that_acted(const Analysed& input,
                                              std::span<const NodeId> erased);

}  // namespace lc
