#pragma once

#include <vector>

#include "support/result.hpp"
#include "syntax/analysed.hpp"

namespace lc {

/// If `output` is `input` with every site erased and some subterms moved to fresh declarations:
/// the roots of those subterms, in order. Otherwise an error that says where it is not. Steps do
/// nothing else, so two full lightenings are the same exactly if their cuts are. The order of
/// branches and declarations, and the names of variables, do not matter. The output must have the
/// ids of the input.
Result<std::vector<NodeId>> read_cuts(const Analysed& input, const Analysed& output);

}  // namespace lc
