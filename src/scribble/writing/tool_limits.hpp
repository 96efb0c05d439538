// What we accept and scribble-java or nuscr does not.

#pragma once

#include <span>

#include "scribble/writing/outline.hpp"

namespace lc::scribble {

/// A warning for each reason that we know of for the dialect's tool to refuse the protocol, once it
/// is written as in the outline.
std::vector<std::string> likely_refusals(const Analysed& input, const Outline& outline,
                                         Dialect dialect);

/// One of `roles`, which are sorted, whose parts of some choice the tools may fail to merge; or
/// None. It errs on the side of caution.
Role role_hard_to_merge(const Analysed& input, const Outline& outline, std::span<const Role> roles);

}  // namespace lc::scribble
