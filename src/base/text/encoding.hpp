#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/support/result.hpp"

namespace lc {

/// Stands for each byte that could not be decoded. Only a comment may hold it.
inline constexpr char kUndecodable = '\x1A';

/// Text in UTF-8, with what it takes to give its bytes back.
struct Transcoded {
  /// With its byte-order mark, its accents as they were typed, and any bytes that are no UTF-8.
  std::string text;
  /// As iconv calls it; null for UTF-8.
  const char* encoding = nullptr;
};

/// `name` is for the error message.
Result<Transcoded> transcode(std::string bytes, const std::string& name);

/// Undoes `transcode`. Nothing if the encoding lacks one of the characters.
std::optional<std::string> bytes_of(Transcoded text);

/// With composed accents, and kUndecodable for each byte that is no UTF-8.
std::string normalised(std::string_view text);

struct Decoded {
  std::string text;
  /// What had to be guessed, as the rest of a sentence about the file; empty if nothing.
  std::string_view guess{};
};

/// Turns the bytes of a text file into normalised UTF-8 with no byte-order mark and no NUL.
Result<Decoded> decode_text(std::string bytes, const std::string& name);

/// Any bytes as valid UTF-8 without control characters, but for tabs and newlines.
std::string printable(std::string_view bytes);

/// A file's name with each control character as an escape, such as `\n`.
std::string on_one_line(std::string_view name);

/// Whether a byte of UTF-8 is not the first of its character.
inline bool continues_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
}

bool is_utf8(std::string_view bytes);

}  // namespace lc
