#pragma once

#include "core/syntax/protocol.hpp"
#include "generators/random.hpp"

namespace lc {

/// The protocol with one thing changed in the subterm at `root`: a sort, label, role, variable,
/// callee or binder, or one message or branch more or less. The result may be ill-formed.
Protocol with_one_change(const Protocol& protocol, NodeId root, Random& random);

}  // namespace lc
