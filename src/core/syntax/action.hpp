#pragma once

#include <string>
#include <vector>

#include "core/syntax/protocol.hpp"

namespace lc {

/// An action as users see it, `a->b:l(int)` or `tick`. Spellings are equal just when actions are,
/// whichever protocols they come from.
using Action = std::string;
using Trace = std::vector<Action>;

inline constexpr std::string_view kTick = "tick";

/// `l(int)`, or `l()` for unit.
std::string spell_message(const Vocabulary& names, Message message);
/// The action of taking `branch` of an interaction or a fork.
Action spell_action(const NamedTerms& protocol, NodeId interaction, NodeId branch);
/// The one action of a signal.
Action spell_signal(const NamedTerms& protocol, NodeId signal);
/// Actions separated by spaces.
std::string spell_trace(const Trace& trace);

}  // namespace lc
