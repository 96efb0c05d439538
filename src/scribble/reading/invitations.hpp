#pragma once

#include <optional>

#include "scribble/reading/origin.hpp"

namespace lc::scribble {

/// What a file's `calls` and `run … at` say beyond a plain `call`.
struct NamedCallers {
  /// The protocol with those invitations as messages; nothing if they add nothing.
  std::optional<Lowered> spelled_out{};
  /// The first call whose caller is not the opener.
  std::optional<Warning> other_caller{};
};

NamedCallers spell_out_invitations(const Lowered& lowered);

}  // namespace lc::scribble
