#pragma once

#include <optional>

#include "core/syntax/analysed.hpp"

namespace lc {

/// The callee's body replaces this call, and its declaration goes, so other calls to it are left
/// dangling. Nothing if the node is no call, or calls the entry or its own declaration.
std::optional<Protocol> inlined(const Analysed& input, NodeId call);

}  // namespace lc
