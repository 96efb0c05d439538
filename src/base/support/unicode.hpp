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

/// Letters, marks and digits of any script.
bool is_word_character(char32_t code);
bool is_space_character(char32_t code);
/// Whether it shows on its own: it is no space, control, combining mark or unassigned code.
bool is_visible_alone(char32_t code);

constexpr bool is_ascii_name_character(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
         (byte >= '0' && byte <= '9') || byte == '_' || byte == '\'';
}
/// Letters, marks and digits of any script, `_` and `'`.
bool is_name_character(char32_t code);

}  // namespace lc
