#pragma once

#include "scribble/reading/syntax.hpp"

namespace lc::scribble {

/// Parses the source of a module, and adds its protocols and statements to the program.
Result<void> parse_module(Program& program, ModuleId module);

}  // namespace lc::scribble
