#pragma once

#include "core/syntax/graph.hpp"

namespace lc {

/// For each declaration, the sender of its first interaction, looking through `call` and `rec`.
using Openers = IdMap<DeclId, Role>;

/// A declaration that never interacts gets Role::None.
void find_openers(const Graph& input, Openers& openers);

/// For each declaration, the root of the first from there on that does more than call another; on a
/// cycle of such calls, that of one of them.
void find_roots_past_aliases(const Graph& input, IdMap<DeclId, NodeId>& roots);

/// The first node of the subterm that is not a `rec`.
inline NodeId skip_binders(const Terms& terms, NodeId node) {
  while (terms[node].is(Kind::Rec)) ++node;
  return node;
}

}  // namespace lc
