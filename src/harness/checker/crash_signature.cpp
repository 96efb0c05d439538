#include "harness/checker/crash_signature.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "core/syntax/names_in_use.hpp"
#include "generators/names.hpp"

namespace lc {
namespace {

bool is_word_byte(char byte) {
  return std::isalnum(static_cast<unsigned char>(byte)) != 0 || byte == '_' || (byte & 0x80) != 0;
}

/// Many languages print a stack or a farewell after the error itself.
std::string_view last_error_line(std::string_view errors) {
  constexpr std::array<std::string_view, 6> kSigns = {"rror",  "xception", "panic",
                                                      "ssert", "what()",   "atal"};
  std::string_view last;
  std::string_view last_with_sign;
  while (!errors.empty()) {
    const std::string_view line = errors.substr(0, errors.find('\n'));
    errors.remove_prefix(std::min(line.size() + 1, errors.size()));
    if (line.empty() || line.starts_with("    ") || line.starts_with('\t')) continue;
    last = line;
    if (std::ranges::any_of(kSigns, [&](std::string_view sign) {
          return line.find(sign) != std::string_view::npos;
        }))
      last_with_sign = line;
  }
  return last_with_sign.empty() ? last : last_with_sign;
}

/// It may hold quotes, so it runs to one that no word follows. A lone quote is one byte long.
std::size_t length_of_quotation(std::string_view text) {
  for (std::size_t at = 1; at < text.size(); at += text[at] == '\\' ? 2U : 1U) {
    if (text[at] == text[0] && (at + 1 == text.size() || !is_word_byte(text[at + 1])))
      return at + 1;
  }
  return 1;
}

/// The length of the quotation, name or word with which `text` starts, and whether it varies.
std::pair<std::size_t, bool> next_part(std::string_view text,
                                       const std::vector<std::string>& names) {
  std::size_t longest = 0;
  for (const std::string& name : names) {
    if (text.starts_with(name) && (text.size() == name.size() || !is_word_byte(text[name.size()])))
      longest = std::max(longest, name.size());
  }
  if (longest > 0) return {longest, true};
  if (text[0] == '"' || text[0] == '\'') return {length_of_quotation(text), true};
  const std::string_view word(text.begin(), std::ranges::find_if_not(text, is_word_byte));
  return {std::max<std::size_t>(word.size(), 1),
          word.size() < 2 || word.find_first_of("0123456789") != std::string_view::npos};
}

}  // namespace

std::string constant_words(std::string_view line, const Protocol& input) {
  std::vector<std::string> names = names_in_use(input);
  // These are words of errors too, and must not count for some inputs only.
  for (std::size_t k = 0; k < kGeneratedSorts; ++k)
    names.push_back(plain_name(NameKind::OfSort, k));
  names.emplace_back("main");
  std::string signature;
  while (!line.empty()) {
    const auto [length, varies] = next_part(line, names);
    if (!varies) signature.append(signature.empty() ? "" : " ").append(line.substr(0, length));
    // An apostrophe within a word opens no quotation.
    const bool has_apostrophe =
        is_word_byte(line[length - 1]) && line.substr(length).starts_with('\'');
    line.remove_prefix(length + (has_apostrophe ? 1 : 0));
  }
  return signature;
}

std::string crash_signature(std::string_view errors, const Protocol& input) {
  const std::string_view line = last_error_line(errors);
  // From there on it shows a value.
  return constant_words(line.substr(0, line.find_first_of("{[")), input);
}

}  // namespace lc
