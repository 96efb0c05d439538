#pragma once

#include <rapidcheck.h>

#include "generators/options.hpp"
#include "syntax/protocol.hpp"

namespace lc {

/// A protocol with its tree of well-formed simplifications. `should_stop` cuts the tree short.
rc::Shrinkable<Protocol> shrinkable_protocol(Protocol protocol, bool keep_projectable,
                                             std::function<bool()> should_stop = {});

/// Generator's cases, with the shrinker attached. It keeps no state, so threads may share it.
rc::Gen<Protocol> arbitrary_protocol(const GeneratorOptions& options = {});

/// How RapidCheck prints a counterexample.
void showValue(const Protocol& protocol, std::ostream& out);

}  // namespace lc
