#pragma once

#include <rapidcheck.h>

#include "core/syntax/protocol.hpp"
#include "generators/options.hpp"

namespace lc {

/// Generator's cases, with the shrinker attached. It keeps no state, so threads may share it.
rc::Gen<Protocol> arbitrary_protocol(const GeneratorOptions& options = {});

/// How RapidCheck prints a counterexample.
void showValue(const Protocol& protocol, std::ostream& out);

}  // namespace lc
