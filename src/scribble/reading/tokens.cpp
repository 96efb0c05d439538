#include "scribble/reading/tokens.hpp"

namespace lc::scribble {

std::string pragmas_of(const Source& source) {
  constexpr std::string_view kOpening = "(*#";
  if (source.text.find(kOpening) == std::string::npos) return "";
  std::vector<TextRange> comments;
  for_each_token(
      source, [](std::string_view /*token*/) {}, &comments);
  std::string pragmas;
  for (const auto [first, last] : comments) {
    const std::string_view text = std::string_view(source.text).substr(first, last - first);
    if (text.starts_with(kOpening)) pragmas += text;
  }
  std::erase_if(pragmas, [](char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); });
  return pragmas;
}

std::vector<NameInDetail> names_in(std::string_view detail) {
  const bool is_annotation = detail.starts_with('@');
  if (const std::size_t quote = detail.find_first_not_of("@ \t\r\n");
      is_annotation && quote < detail.size() - 1 && (detail[quote] == '"' || detail[quote] == '\''))
    detail = detail.substr(quote + 1, detail.size() - quote - 2);
  // The parser has been over this text, so no comment in it is left open.
  const Source source{"", std::string(detail)};
  Scanner in(source, is_annotation ? Scanner::Comments::None : Scanner::Comments::CAndMlStyle);
  std::vector<NameInDetail> names;
  char before = '\0';
  for (in.advance(0); !in.at_end();) {
    const std::string_view word = detail.substr(in.offset(), in.peek_word().size());
    const char first = in.peek();
    in.skip_token();
    if (!word.empty()) names.push_back({word, before, in.peek()});
    before = first;
  }
  return names;
}

}  // namespace lc::scribble
