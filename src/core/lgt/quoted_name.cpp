#include "core/lgt/quoted_name.hpp"

#include <charconv>

#include "base/text/encoding.hpp"

namespace lc {
namespace {

const char* unescape(const Scanner& scanner, const char* backslash, std::string& name) {
  constexpr std::string_view kEscapes = "\"\\ntr";
  if (const std::size_t found = kEscapes.find(backslash[1]); found != std::string_view::npos) {
    name += "\"\\\n\t\r"[found];
    return backslash + 2;
  }
  if (backslash[1] == 'u' && backslash[2] == '{') {
    constexpr std::size_t kMostDigits = 6;
    const char* const digits = backslash + 3;
    std::uint32_t code = 0;
    const auto parsed = std::from_chars(digits, digits + strnlen(digits, kMostDigits), code, 16);
    if (parsed.ec == std::errc() && *parsed.ptr == '}' && code <= 0x10FFFF &&
        (code < 0xD800 || code > 0xDFFF)) {
      append_utf8(name, code);
      return parsed.ptr + 1;
    }
  }
  Scanner::fail(scanner.offset() + static_cast<std::size_t>(backslash - scanner.rest()),
                R"(unknown escape; there are \", \\, \n, \t, \r and \u{hex})");
}

}  // namespace

std::string read_quoted_name(Scanner& scanner) {
  std::string name;
  const char* at = scanner.rest() + 1;
  while (*at != '"') {
    if (*at == '\0' || *at == '\n' || *at == '\r') {
      Scanner::fail(scanner.offset(), "this quoted name is not closed on its line");
    }
    if (*at == kUndecodable) Scanner::fail(scanner.offset(), std::string(kUndecodableName));
    if (*at == '\\') {
      at = unescape(scanner, at, name);
    } else {
      name += *at++;
    }
  }
  scanner.advance(static_cast<std::size_t>(at + 1 - scanner.rest()));
  return name;
}

}  // namespace lc
