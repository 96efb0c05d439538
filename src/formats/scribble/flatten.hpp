#pragma once

#include "formats/scribble/syntax.hpp"
#include "syntax/protocol.hpp"

namespace lc::scribble {

/// The global type of one protocol. Its size is measured before it is built. Throws Refusal.
Protocol flatten(Program& program, ProtocolId entry);

}  // namespace lc::scribble
