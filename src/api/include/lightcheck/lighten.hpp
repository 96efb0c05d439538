#pragma once

#include <lightcheck/protocol.hpp>
#include <optional>

namespace lightcheck {

// All throw std::invalid_argument for an ill-formed protocol.

/// The paper's full lightening.
Protocol lighten(const Protocol& protocol);

/// Our lightening, which keeps a protocol projectable. Nothing if the input is not known to be.
std::optional<Protocol> lighten_safely(const Protocol& protocol);

/// Our lightening for real protocols. It erases only dismissals, keeps projectability and order,
/// and never costs more than it saves. Nothing if the input is not known to be projectable.
std::optional<Protocol> lighten_faithfully(const Protocol& protocol);

}  // namespace lightcheck
