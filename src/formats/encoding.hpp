#pragma once

#include <string>

#include "support/result.hpp"

namespace lc {

struct Decoded {
  std::string text;
  /// Other single-byte encodings look the same, so this is worth telling.
  bool guessed_windows_1252 = false;
};

/// Turns the bytes of a text file into UTF-8 with composed accents, no byte-order mark and no NUL.
/// `name` is for the error message.
Result<Decoded> decode_text(std::string bytes, const std::string& name);

/// Any bytes as valid UTF-8 without control characters, but for tabs and newlines.
std::string printable(std::string_view bytes);

}  // namespace lc
