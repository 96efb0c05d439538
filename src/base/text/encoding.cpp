#include "base/text/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <optional>

#include <cstring>
#include "base/support/unicode.hpp"

namespace lc {
namespace {

using namespace std::string_view_literals;

bool is_ascii(std::string_view bytes) {
  // Eight bytes at a time, since every byte of every input comes through here.
  std::uint64_t all = 0;
  for (std::uint64_t word = 0; bytes.size() >= sizeof(word); bytes.remove_prefix(sizeof(word))) {
    std::memcpy(&word, bytes.data(), sizeof(word));
    all |= word;
  }
  for (const char byte : bytes) all |= static_cast<unsigned char>(byte);
  return (all & 0x8080'8080'8080'8080U) == 0;
}

bool is_control(char32_t code) { return code < ' ' && (code < '\t' || code > '\r'); }

bool has_control_bytes(std::string_view bytes) {
  return std::ranges::any_of(
      bytes, [](char byte) { return is_control(static_cast<unsigned char>(byte)); });
}

constexpr const char* kCodePage = "WINDOWS-1252";

std::optional<std::string> converted(std::string& bytes, const char* from,
                                     const char* to = "UTF-8") {
  iconv_t converter = iconv_open(to, from);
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
  bool has_invalid = false;
  bool has_valid_multibyte = false;
};

Utf8Survey survey_utf8(std::string_view bytes) {
  Utf8Survey survey;
  for (std::size_t at = 0; at < bytes.size();) {
    const auto [code, length] = first_character(bytes.substr(at));
    if (length > 1) survey.has_valid_multibyte = true;
    if (length == 1 && code >= 0x80) survey.has_invalid = true;
    at += length;
  }
  return survey;
}

}  // namespace

Result<Transcoded> transcode(std::string bytes, const std::string& name) {
  const auto binary = [&] { return bad_input(name + ": is a binary file, not text"); };
  if (const char* const encoding = marked_encoding(bytes)) {
    auto text = converted(bytes, encoding);
    if (!text) return bad_input(fmt::format("{}: is cut short or is not valid {}", name, encoding));
    if (text->find('\0') != std::string::npos) return binary();
    return Transcoded{std::move(*text), encoding};
  }
  if (bytes.find('\0') != std::string::npos) {
    const char* const encoding = likelier_utf16(bytes);
    auto text = converted(bytes, encoding);
    if (!text || has_control_bytes(*text)) return binary();
    return Transcoded{std::move(*text), encoding};
  }
  const Utf8Survey survey = survey_utf8(bytes);
  if (!survey.has_invalid) return Transcoded{std::move(bytes)};
  if (has_control_bytes(std::string_view(bytes).substr(0, bytes.find_last_not_of('\x1A') + 1)))
    return binary();
  auto text = survey.has_valid_multibyte ? std::nullopt : converted(bytes, kCodePage);
  return text ? Transcoded{std::move(*text), kCodePage} : Transcoded{std::move(bytes)};
}

std::optional<std::string> bytes_of(Transcoded text) {
  if (text.encoding == nullptr) return std::move(text.text);
  return converted(text.text, "UTF-8", text.encoding);
}

std::string normalised(std::string_view text) {
  std::string valid(text);
  for (std::size_t at = 0; at < text.size();) {
    const auto [code, length] = first_character(text.substr(at));
    if (length == 1 && code >= 0x80) valid[at] = kUndecodable;
    at += length;
  }
  return composed(valid);
}

Result<Decoded> decode_text(std::string bytes, const std::string& name) {
  if (is_ascii(bytes) && bytes.find('\0') == std::string::npos) {
    // DOS editors end a file with Ctrl-Z.
    if (bytes.ends_with('\x1A')) bytes.pop_back();
    return Decoded{std::move(bytes)};
  }
  const Result<Transcoded> unicode = transcode(std::move(bytes), name);
  if (!unicode) return pass_on(unicode);
  std::string_view content = unicode->text;
  if (content.starts_with("\xEF\xBB\xBF")) content.remove_prefix(3);
  if (content.ends_with('\x1A')) content.remove_suffix(1);
  Decoded decoded{normalised(content)};
  if (unicode->encoding == kCodePage) decoded.guess = "is not UTF-8, and was read as Windows-1252";
  if (survey_utf8(content).has_invalid)
    decoded.guess = "has comments that are not UTF-8; the rest was read as UTF-8";
  return decoded;
}

bool is_utf8(std::string_view bytes) { return is_ascii(bytes) || !survey_utf8(bytes).has_invalid; }

std::string on_one_line(std::string_view name) {
  std::string text;
  for (const char byte : name) {
    const auto code = static_cast<unsigned char>(byte);
    if (byte == '\n') {
      text += "\\n";
    } else if (code < ' ' || code == 0x7F) {
      text += fmt::format("\\x{:02x}", code);
    } else {
      text += byte;
    }
  }
  return text;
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
