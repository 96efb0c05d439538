#pragma once

#include <optional>
#include <string>

#include "scribble/reading/state_table.hpp"
#include "syntax/graph.hpp"

namespace lc::scribble {

/// What a file's `calls` and `run … at` say beyond a plain `call`.
struct NamedCallers {
  /// The protocol with those invitations as messages; nothing if they add nothing.
  std::optional<StateTable> spelled_out;
  /// The first call whose caller is not the opener.
  std::optional<Warning> other_caller;
};

/// `protocol` is any form of `graph`.
NamedCallers spell_out_invitations(const Program& program, const StateTable& graph,
                                   const Graph& protocol);

}  // namespace lc::scribble
