#pragma once

#include "formats/scribble/flatten.hpp"

namespace lc::scribble {

/// The graph as a protocol with tails, linear in its size. It has the traces, under every
/// semantics, and the projections of the trees that `flatten` gives.
Flattened shared_form(const StateGraph& graph);

}  // namespace lc::scribble
