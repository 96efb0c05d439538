#pragma once

#include "generators/random.hpp"
#include "syntax/protocol.hpp"

namespace lc {

/// The same protocol, with some of its names replaced by ones that programs tend to get wrong.
Protocol with_awkward_names(const Protocol& protocol, Random& random);

/// At most one name changes, to what most programs call their first new declaration. Since it has
/// no other use, a program that looks for taken names in too few places misses it.
Protocol with_one_name_like_a_fresh_one(const Protocol& protocol, Random& random);

}  // namespace lc
