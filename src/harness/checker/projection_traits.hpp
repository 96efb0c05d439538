#pragma once

#include "core/syntax/analysed.hpp"
#include "properties/interface/trait.hpp"

namespace lc {

/// Adds 1 for each kind of input, of those on which projections go wrong, that the type is.
void count_projection_traits(const Analysed& input, Tally<Trait>& tally);

}  // namespace lc
