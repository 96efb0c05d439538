#pragma once

#include "formats/scribble/unfolding.hpp"

namespace lc::scribble {

/// The graph as a protocol with tails, linear in its size. It has the traces, under every
/// semantics, and the projections of the trees that `unfold` gives.
Unfolded shared_form(const StateGraph& graph);

}  // namespace lc::scribble
