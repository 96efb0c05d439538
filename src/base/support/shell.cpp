#include "base/support/shell.hpp"

#include <algorithm>

#include "base/support/unicode.hpp"

namespace lc {

std::string shell_quoted(std::string_view word) {
  const auto is_harmless = [](char byte) {
    return (is_ascii_name_character(byte) && byte != '\'') || byte == '/' || byte == '.' ||
           byte == '-';
  };
  if (!word.empty() && std::ranges::all_of(word, is_harmless)) return std::string(word);
  std::string quoted = "'";
  for (const char byte : word) quoted += byte == '\'' ? std::string("'\\''") : std::string(1, byte);
  return quoted + '\'';
}

}  // namespace lc
