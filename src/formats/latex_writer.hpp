#pragma once

#include <iosfwd>

#include "syntax/protocol.hpp"

namespace lc {

/// A displayed formula in the paper's notation, which needs no package.
void write_latex(const Protocol& protocol, std::ostream& out);

}  // namespace lc
