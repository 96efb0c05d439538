#include "core/syntax/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

namespace lc {
namespace {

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

std::string spell_name(std::string_view name) {
  if (can_stand_bare(name)) return std::string(name);
  // The reader composes accents, so a name that this would change is spelled in escapes.
  const bool survives_reading = composed(name) == name;
  std::string quoted = "\"";
  while (!name.empty()) {
    const auto [code, bytes] = first_character(name);

    if (code == '"' || code == '\\') quoted += '\\';
    if (code == ' ' || (is_visible_alone(code) && (survives_reading || code < 0x80))) {
      append_utf8(quoted, code);
    } else {
      quoted += fmt::format("\\u{{{:x}}}", static_cast<std::uint32_t>(code));
    }
    name.remove_prefix(bytes);
  }
  return quoted + '"';
}

}  // namespace lc
