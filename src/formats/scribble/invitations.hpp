#pragma once

#include <optional>
#include <span>

#include "formats/scribble/unfolding.hpp"
#include "syntax/analysed.hpp"

namespace lc::scribble {

/// What a file's `calls` and `run … at` say beyond a plain `call`.
struct NamedCallers {
  /// The protocol with those invitations as messages; nothing if they add nothing.
  std::optional<Analysed> spelled_out;
  /// With its place, the first call whose caller is not the opener; empty if there is none.
  std::string other_caller;
};

/// `protocol` is the one that `calls` are nodes of.
NamedCallers spell_out_invitations(const Program& program, const Analysed& protocol,
                                   std::span<const std::pair<NodeId, const Invitations*>> calls);

}  // namespace lc::scribble
