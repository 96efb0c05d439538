#pragma once

#include "core/syntax/protocol.hpp"
#include "generators/random.hpp"

namespace lc {

/// The same protocol, with some of its names replaced by ones that programs tend to get wrong.
Protocol with_awkward_names(const Protocol& protocol, Random& random);

/// At most one name changes, to what programs tend to call their first new declaration, or a node
/// of their trees. Since it has no other use, a program that looks in too few places misses it.
Protocol with_one_name_of_a_programs_own(const Protocol& protocol, Random& random);

}  // namespace lc
