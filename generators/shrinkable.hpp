#pragma once

// Only these templates of RapidCheck, so that the command needs none of its compiled library.
#include <rapidcheck/Shrinkable.h>

#include <functional>

#include "core/syntax/protocol.hpp"

namespace lc {

/// A protocol with its tree of well-formed simplifications. `should_stop` cuts the tree short.
rc::Shrinkable<Protocol> shrinkable_protocol(Protocol protocol, bool keep_projectable,
                                             std::function<bool()> should_stop = {});

}  // namespace lc
