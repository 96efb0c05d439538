#pragma once

#include <iosfwd>

#include "syntax/analysed.hpp"

namespace lc {

enum class Dialect : std::uint8_t { ScribbleJava, Nuscr };

/// Writes calls in the form that the dialect's tool accepts, or as Figure 2's `run` where that
/// form would not be faithful. scribble-java wants `module` to be the file's name. Returns
/// warnings.
std::vector<std::string> write_scribble(const Analysed& input, Dialect dialect,
                                        std::string_view module, std::ostream& out);

}  // namespace lc
