#pragma once

#include <string>
#include <string_view>

namespace lc {

/// One word of a shell command that means exactly this text.
std::string shell_quoted(std::string_view word);

}  // namespace lc
