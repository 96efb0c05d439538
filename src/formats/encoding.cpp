#include "formats/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <optional>

#include "syntax/spelling.hpp"

namespace lc {
namespace {

using namespace std::string_view_literals;

bool is_ascii(std::string_view bytes) {
  unsigned char all = 0;
  for (const char byte : bytes) all |= static_cast<unsigned char>(byte);
  return all < 0x80;
}

bool is_control(char32_t code) { return code < ' ' && (code < '\t' || code > '\r'); }

bool has_control_bytes(std::string_view bytes) {
  return std::ranges::any_of(
      bytes, [](char byte) { return is_control(static_cast<unsigned char>(byte)); });
}

std::optional<std::string> to_utf8(std::string& bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text;
  std::array<char, 1U << 14U> chunk{};
  char* input = bytes.data();
  std::size_t input_left = bytes.size();
  bool valid = true;
  while (valid && input_left > 0) {
    char* output = chunk.data();
    std::size_t room = chunk.size();
    const std::size_t outcome = iconv(converter, &input, &input_left, &output, &room);
    valid = outcome != static_cast<std::size_t>(-1) || errno == E2BIG;
    text.append(chunk.data(), output);
  }
  iconv_close(converter);
  return valid ? std::optional(std::move(text)) : std::nullopt;
}

const char* marked_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  return bytes.starts_with("\xFE\xFF") ? "UTF-16BE" : nullptr;
}

// The punctuation of every protocol is ASCII, which puts the zero bytes of UTF-16 on one side.
const char* likelier_utf16(std::string_view bytes) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < bytes.size(); ++at) zeros[at % 2] += bytes[at] == 0 ? 1U : 0U;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

struct Utf8Survey {
  std::size_t first_invalid = std::string_view::npos;
  bool has_valid_multibyte = false;
};

Utf8Survey survey_utf8(std::string_view bytes) {
  Utf8Survey survey;
  for (std::size_t at = 0; at < bytes.size();) {
    const auto [code, length] = first_character(bytes.substr(at));
    if (length > 1) survey.has_valid_multibyte = true;
    if (length == 1 && code >= 0x80) survey.first_invalid = std::min(survey.first_invalid, at);
    at += length;
  }
  return survey;
}

Result<Decoded> to_unicode(std::string bytes, const std::string& name) {
  const auto binary = [&] { return bad_input(name + ": is a binary file, not text"); };
  if (const char* const encoding = marked_encoding(bytes)) {
    auto text = to_utf8(bytes, encoding);
    if (!text) return bad_input(fmt::format("{}: is cut short or is not valid {}", name, encoding));
    if (text->find('\0') != std::string::npos) return binary();
    return Decoded{std::move(*text)};
  }
  if (bytes.find('\0') != std::string::npos) {
    auto text = to_utf8(bytes, likelier_utf16(bytes));
    if (!text || has_control_bytes(*text)) return binary();
    return Decoded{std::move(*text)};
  }
  const Utf8Survey survey = survey_utf8(bytes);
  if (survey.first_invalid == std::string_view::npos) return Decoded{std::move(bytes)};
  if (has_control_bytes(bytes)) return binary();
  const auto line =
      1 + std::ranges::count(std::string_view(bytes).substr(0, survey.first_invalid), '\n');
  if (survey.has_valid_multibyte) {
    return bad_input(fmt::format(
        "{}:{}: mixes UTF-8 with another encoding, so its names are ambiguous; save it as UTF-8",
        name, line));
  }
  if (auto text = to_utf8(bytes, "WINDOWS-1252")) return Decoded{std::move(*text), true};
  return bad_input(
      fmt::format("{}:{}: the encoding is neither UTF-8, UTF-16 nor Windows-1252; save it as UTF-8",
                  name, line));
}

}  // namespace

Result<Decoded> decode_text(std::string bytes, const std::string& name) {
  if (is_ascii(bytes) && bytes.find('\0') == std::string::npos) {
    // DOS editors end a file with Ctrl-Z.
    if (bytes.ends_with('\x1A')) bytes.pop_back();
    return Decoded{std::move(bytes)};
  }
  Result<Decoded> decoded = to_unicode(std::move(bytes), name);
  if (!decoded) return decoded;
  std::string_view content = decoded->text;
  if (content.starts_with("\xEF\xBB\xBF")) content.remove_prefix(3);
  if (content.ends_with('\x1A')) content.remove_suffix(1);
  decoded->text = composed(content);
  return decoded;
}

std::string printable(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const auto [code, length] = first_character(bytes);
    const bool hidden = (code < ' ' && code != '\t' && code != '\n') ||
                        (code >= 0x7F && code < 0xA0) || code == 0xFFFE || code == 0xFFFF;
    append_utf8(text, hidden ? U'\uFFFD' : code);
    bytes.remove_prefix(length);
  }
  return text;
}

}  // namespace lc
