#pragma once

#include "core/syntax/protocol.hpp"
#include "generators/random.hpp"

namespace lc {

/// One node gets another message, other roles or another kind, or is erased, pruned, dropped or
/// cut. The source has at least two nodes. The result may be ill-formed, or mean the same.
void damage(const Protocol& source, Random& random, Protocol& damaged);

}  // namespace lc
