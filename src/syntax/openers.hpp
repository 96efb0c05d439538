#pragma once

#include "syntax/analysed.hpp"

namespace lc {

/// For each declaration, the sender of its first interaction, looking through `call` and `rec`.
using Openers = IdMap<DeclId, Role>;

/// A declaration that never interacts gets Role::None.
void find_openers(const Analysed& input, Openers& openers);

/// The first node of the subterm that is not a `rec`.
inline NodeId skip_binders(const Terms& terms, NodeId node) {
  while (terms[node].is(Kind::Rec)) ++node;
  return node;
}

/// The opener that the closed subterm at `node` would have as a declaration.
inline Role opener_at(const Analysed& input, const Openers& openers, NodeId node) {
  const NodeId head = skip_binders(input.protocol(), node);
  const Node& first = input.protocol()[head];
  if (first.is(Kind::Call)) return openers[input.callee(head)];
  return first.is(Kind::Interaction) ? first.sender() : Role::None;
}

}  // namespace lc
