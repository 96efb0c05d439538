#pragma once

#include <span>

#include "core/syntax/analysed.hpp"
#include "core/syntax/rewrite.hpp"

namespace lc {

/// How a lightened protocol comes from its input.
struct Lineage {
  /// For each node of the input: Keep, Erase or Cut.
  IdMap<NodeId, Fate> fates;
  /// For each node of the output, the one that it was copied from; for a new call, what it cuts.
  IdMap<NodeId, NodeId> sources;
};

/// `output` is `input` with `erased` gone and some subterms moved to declarations at its end.
Lineage find_lineage(const Analysed& input, const Analysed& output, std::span<const NodeId> erased);

}  // namespace lc
