#pragma once

#include "harness/mutants/catalogue.hpp"

namespace lc {

/// The faults that concern the declarations that a step has just added to `input`.
void damage_fresh_declarations(Fault fault, const Analysed& input, Protocol& output);

}  // namespace lc
