#pragma once

#include "core/syntax/analysed.hpp"

namespace lc {

/// The protocol with each `connect` as a plain message, which is all that `.lgt` can say of it.
Analysed without_connections(Analysed protocol);

/// Whether it is projectable only because a role that is not connected is not waiting.
bool rests_on_connections(const Analysed& protocol);

}  // namespace lc
