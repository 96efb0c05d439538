#pragma once

#include "properties/counterexample.hpp"

namespace lc {

/// The story of a counterexample: what failed, on what, and where the two sides part.
std::string tell(const Counterexample& counterexample,
                 std::string_view opening = "counterexample to");

}  // namespace lc
