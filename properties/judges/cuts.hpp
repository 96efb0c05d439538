#pragma once

#include <optional>
#include <vector>

#include "base/support/result.hpp"
#include "core/syntax/analysed.hpp"
#include "core/syntax/rewrite.hpp"

namespace lc {

/// Where an output is not what it should be.
struct Mismatch {
  std::string reason;
  /// The input's subterm at which it parts; NodeId::None if it is about a whole declaration.
  NodeId node = NodeId::None;
};

/// If `output` is `input` with every site erased and some subterms moved to fresh declarations:
/// the roots of those subterms, in order. Steps do
/// nothing else, so two full lightenings are the same exactly if their cuts are. The order of
/// branches and declarations, and the names of variables, do not matter. The output must have the
/// ids of the input.
tl::expected<std::vector<NodeId>, Mismatch> read_cuts(const Analysed& input,
                                                      const Analysed& output);

/// Nothing if `output` is `input` with just these erasures and cuts, in the same sense.
std::optional<Mismatch> mismatch_with(const Rewrite& edits, const Analysed& input,
                                      const Analysed& output);

}  // namespace lc
