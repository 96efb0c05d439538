#pragma once

#include <string>
#include <string_view>

#include "core/syntax/protocol.hpp"

namespace lc {

/// The words of `line`, less numbers, quotations and the names of `input`: what tells one kind of
/// failure from another.
std::string constant_words(std::string_view line, const Protocol& input);

/// The same for the error at the end of `errors`. Of "KeyError: 'p'" it is "KeyError".
std::string crash_signature(std::string_view errors, const Protocol& input);

}  // namespace lc
