#pragma once

#include <string>
#include <string_view>

namespace lc {

struct Character {
  char32_t code;
  std::size_t bytes;
};

/// The first character of non-empty UTF-8 text; U+FFFD and one byte if it is malformed.
Character first_character(std::string_view text);
void append_utf8(std::string& text, char32_t code);
/// Unicode normal form C, so that an accent means the same however it was typed.
std::string composed(std::string_view text);

constexpr bool is_ascii_name_character(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
         (byte >= '0' && byte <= '9') || byte == '_' || byte == '\'';
}
/// Letters, marks and digits of any script, `_` and `'`.
bool is_name_character(char32_t code);
bool is_space_character(char32_t code);
/// The Greek letter, or the micro sign that stands for it in Windows-1252.
constexpr bool is_mu(char32_t code) { return code == U'\u03BC' || code == U'\u00B5'; }

/// The name as the notation writes it: bare if possible, otherwise in double quotes.
std::string spell_name(std::string_view name);

}  // namespace lc
