#pragma once

#include "base/text/scanner.hpp"

namespace lc {

/// Reads the `.lgt` name in double quotes that the scanner stands on, undoing its escapes.
[[gnu::noinline]] std::string read_quoted_name(Scanner& scanner);

}  // namespace lc
