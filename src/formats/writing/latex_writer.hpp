#pragma once

#include <iosfwd>

#include "core/syntax/protocol.hpp"

namespace lc {

/// Lines of formula in the paper's notation, which break across pages and need no package.
void write_latex(const Protocol& protocol, std::ostream& out);

}  // namespace lc
