#pragma once

#include <compare>
#include <cstddef>
#include <string>

namespace lc {

/// Where something is written. Lines and columns count from 1.
struct Place {
  std::string file;
  std::size_t line = 0;
  std::size_t column = 0;

  auto operator<=>(const Place&) const = default;

  /// `file:line`.
  std::string line_in_words() const { return file + ':' + std::to_string(line); }
  /// `file:line:column`.
  std::string in_words() const { return line_in_words() + ':' + std::to_string(column); }
};

}  // namespace lc
