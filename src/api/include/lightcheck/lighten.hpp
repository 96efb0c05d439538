#pragma once

#include <lightcheck/protocol.hpp>
#include <optional>

namespace lightcheck {

// Both throw std::invalid_argument for an ill-formed protocol.

/// The paper's full lightening.
Protocol lighten(const Protocol& protocol);

/// Our lightening, which keeps a protocol projectable. Nothing if the input is not known to be.
std::optional<Protocol> lighten_safely(const Protocol& protocol);

}  // namespace lightcheck
