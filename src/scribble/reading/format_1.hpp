#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "scribble/reading/syntax.hpp"

namespace lc::scribble {

/// How much a text looks like a protocol with calls as release 0.1.0 wrote it.
enum class Likeness : std::uint8_t { None, ButForComments, Exact };

Likeness likeness_to_format_1(const Module& module);

/// As the layout suggests. Adds a note if the other reading is possible and differs. Throws
/// Refusal.
Writer guess_writer(const std::shared_ptr<Program>& program, ProtocolId entry, Likeness likeness,
                    std::vector<std::string>& notes);

}  // namespace lc::scribble
