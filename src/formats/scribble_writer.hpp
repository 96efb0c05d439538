#pragma once

#include <ostream>
#include <vector>

#include "formats/scribble_details.hpp"
#include "syntax/analysed.hpp"

namespace lc {

enum class Dialect : std::uint8_t { ScribbleJava, Nuscr };

struct ScribbleTarget {
  Dialect dialect;
  /// scribble-java wants it to be the file's name.
  std::string module;
  ScribbleDetails details{};
};

/// Writes each declaration as a protocol of its own, and each call as a directive; or, where that
/// is faithful, as nuscr's `calls`. Returns warnings.
std::vector<std::string> write_scribble(const Analysed& input, const ScribbleTarget& target,
                                        std::ostream& out);

}  // namespace lc
