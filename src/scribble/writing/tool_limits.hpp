// What we accept and scribble-java or nuscr does not.

#pragma once

#include <span>

#include "scribble/writing/outline.hpp"

namespace lc::scribble {

/// A warning for each reason that we know of for the dialect's tool to refuse the protocol, once it
/// is written as in the outline.
std::vector<std::string> likely_refusals(const Analysed& input, const Outline& outline,
                                         Dialect dialect);

}  // namespace lc::scribble
