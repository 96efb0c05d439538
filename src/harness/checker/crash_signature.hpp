#pragma once

#include <string>
#include <string_view>

#include "core/syntax/protocol.hpp"

namespace lc {

/// What tells one crash from another: the words of the error at the end of `errors`, less numbers,
/// quotations and the names of `input`. Of "KeyError: 'p'" it is "KeyError".
std::string crash_signature(std::string_view errors, const Protocol& input);

}  // namespace lc
