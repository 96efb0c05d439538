#pragma once

#include <iosfwd>

#include "core/semantics/lts.hpp"

namespace lc {

/// The reachable LTS in Aldebaran format, with silent moves as `tau`.
void write_aut(const Graph& input, Semantics semantics, std::ostream& out);

}  // namespace lc
