#pragma once

#include "core/syntax/protocol.hpp"
#include "generators/random.hpp"

namespace lc {

/// Changes a drawn protocol in one of a few general ways, none of which the builders would hit on
/// by chance: a part is copied, multiplied, moved to a declaration, wrapped in loops or made a
/// call, or the declarations change places. The result may be ill-formed, larger, or unprojectable.
Protocol varied(const Protocol& input, Random& random);

/// The same, but only in the ways that add loops.
Protocol with_more_loops(const Protocol& input, Random& random);

/// A choice that dismisses a third role in one branch, so that lightening cuts the others. Those
/// are near copies, which go on as the input does. The same caveats apply.
Protocol with_twin_cuts(const Protocol& input, bool is_projectable, Random& random);

}  // namespace lc
