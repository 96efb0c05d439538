#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "scribble/reading/state_table.hpp"

namespace lc::scribble {

/// How much a text looks like a protocol with calls as release 0.1.0 wrote it.
enum class Likeness : std::uint8_t { None, ButForComments, Exact };

Likeness likeness_to_format_1(const Module& module);

/// The graph as the layout suggests, or as `is_format_1` says. Adds a note if the other reading is
/// possible and differs. Throws Refusal.
StateTable read_in_either_format(Program& program, ProtocolId entry, Likeness likeness,
                                 std::optional<bool> is_format_1, std::vector<std::string>& notes);

}  // namespace lc::scribble
