#pragma once

#include "core/syntax/analysed.hpp"
#include "core/syntax/limits.hpp"
#include "scribble/reading/origin.hpp"

namespace lc::scribble {

/// A protocol as the paper's trees, and the way back to its text.
struct Unfolded {
  Analysed protocol;
  Origin origin;
};

/// Takes a graph whose sites are ignored. Throws Refusal if that has a choice among receivers, or
/// if the trees would be too large, which is found out before they are built.
Unfolded unfold(const Lowered& lowered, std::size_t most_interactions = kMaxInteractions);

}  // namespace lc::scribble
