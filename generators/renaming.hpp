#pragma once

#include "syntax/protocol.hpp"

namespace lc {

/// Roles, labels, sorts and variables take the generators' names, in order of first use.
Protocol with_plain_names(const Protocol& protocol);

/// The entry becomes `main`, and the other declarations `d1`, `d2`, ...
Protocol with_plain_declarations(const Protocol& protocol);

}  // namespace lc
