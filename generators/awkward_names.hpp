#pragma once

#include "generators/random.hpp"
#include "syntax/protocol.hpp"

namespace lc {

/// The same protocol, with some of its names replaced by ones that programs tend to get wrong.
Protocol with_awkward_names(const Protocol& protocol, Random& random);

}  // namespace lc
