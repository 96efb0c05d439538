#pragma once

#include <string_view>
#include <vector>

#include "core/syntax/spelling.hpp"

namespace lc::scribble {

/// A payload's type as its names and the characters between them: `List`, `<`, `Lib.Id`, `>`. A
/// delegation, `Q@X`, is one part.
inline std::vector<std::string_view> parts_of_type(std::string_view type) {
  const auto is_in_name = [](char byte) {
    return is_ascii_name_character(byte) || byte == '.' || byte == '@' ||
           static_cast<unsigned char>(byte) >= 0x80;
  };
  std::vector<std::string_view> parts;
  while (!type.empty()) {
    std::size_t length = 1;
    while (is_in_name(type.front()) && length < type.size() && is_in_name(type[length])) ++length;
    parts.push_back(type.substr(0, length));
    type.remove_prefix(length);
  }
  return parts;
}

}  // namespace lc::scribble
