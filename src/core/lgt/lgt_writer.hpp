#pragma once

#include <iosfwd>
#include <string>

#include "core/syntax/protocol.hpp"

namespace lc {

enum class Layout : std::uint8_t { Indented, OneLine };

/// Ends with a newline in either layout.
void write_lgt(const Protocol& protocol, std::ostream& out, Layout layout = Layout::Indented);
std::string to_lgt(const Protocol& protocol, Layout layout = Layout::Indented);

}  // namespace lc
