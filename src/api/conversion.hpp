#pragma once

#include <lightcheck/protocol.hpp>

#include "syntax/analysed.hpp"

namespace lc {

// Between the public trees, which stay compatible, and the flat store, which may change.

lightcheck::Protocol to_public(const Protocol& protocol);
/// Throws std::invalid_argument if there is no declaration, or a limit is passed.
Protocol from_public(const lightcheck::Protocol& protocol);
/// Also throws if the protocol is ill-formed.
Analysed analysed_from_public(const lightcheck::Protocol& protocol);

}  // namespace lc
