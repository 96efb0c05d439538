#include "syntax/spelling.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

namespace lc {
namespace {

const utf8proc_uint8_t* as_bytes(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

utf8proc_category_t category_of(char32_t code) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(code));
}

bool can_stand_bare(std::string_view name) {
  if (name.empty() || name == "end" || name == "rec" || name == "mu" || name == "call")
    return false;
  if (std::ranges::all_of(name, is_ascii_name_character)) return true;
  if (is_mu(first_character(name).code) || composed(name) != name) return false;
  while (!name.empty()) {
    const Character next = first_character(name);
    if (!is_name_character(next.code)) return false;
    name.remove_prefix(next.bytes);
  }
  return true;
}

}  // namespace

Character first_character(std::string_view text) {
  utf8proc_int32_t code = 0;
  const auto bytes =
      utf8proc_iterate(as_bytes(text), static_cast<utf8proc_ssize_t>(text.size()), &code);
  if (bytes <= 0) return {U'\uFFFD', 1};
  return {static_cast<char32_t>(code), static_cast<std::size_t>(bytes)};
}

void append_utf8(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, 4> buffer{};
  const auto bytes = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), buffer.data());
  text.append(buffer.begin(), buffer.begin() + bytes);
}

std::string composed(std::string_view text) {
  utf8proc_uint8_t* raw = nullptr;
  const auto bytes =
      utf8proc_map(as_bytes(text), static_cast<utf8proc_ssize_t>(text.size()), &raw,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owned(raw, std::free);
  if (bytes < 0) return std::string(text);
  return {raw, raw + bytes};
}

bool is_name_character(char32_t code) {
  if (code < 0x80) return is_ascii_name_character(static_cast<char>(code));
  const utf8proc_category_t category = category_of(code);
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
}

bool is_space_character(char32_t code) {
  if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
  const utf8proc_category_t category = category_of(code);
  return (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP) || code == 0x85 ||
         code == 0x200B || code == 0xFEFF;
}

std::string spell_name(std::string_view name) {
  if (can_stand_bare(name)) return std::string(name);
  // The reader composes accents, so a name that this would change is spelled in escapes.
  const bool survives_reading = composed(name) == name;
  std::string quoted = "\"";
  while (!name.empty()) {
    const auto [code, bytes] = first_character(name);
    const utf8proc_category_t category = category_of(code);
    const bool is_mark = category >= UTF8PROC_CATEGORY_MN && category <= UTF8PROC_CATEGORY_ME;
    const bool is_visible = category != UTF8PROC_CATEGORY_CN && category < UTF8PROC_CATEGORY_ZS;
    if (code == '"' || code == '\\') quoted += '\\';
    if (code == ' ' || (is_visible && !is_mark && (survives_reading || code < 0x80))) {
      append_utf8(quoted, code);
    } else {
      quoted += fmt::format("\\u{{{:x}}}", static_cast<std::uint32_t>(code));
    }
    name.remove_prefix(bytes);
  }
  return quoted + '"';
}

}  // namespace lc
