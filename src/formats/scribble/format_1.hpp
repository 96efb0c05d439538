#pragma once

#include <string_view>

namespace lc::scribble {

/// Whether the text has the very layout in which release 0.1.0 wrote a protocol with calls.
bool has_format_1_layout(std::string_view text);

}  // namespace lc::scribble
