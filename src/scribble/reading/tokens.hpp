#pragma once

#include <algorithm>
#include <cstring>
#include <string_view>
#include <vector>

#include "scribble/dialect.hpp"
#include "syntax/spelling.hpp"
#include "text/scanner.hpp"

namespace lc::scribble {

/// Visits the words, quoted texts and other characters of any text, without layout and comments.
/// What follows a comment that is never closed is one token.
///
/// The digests in users' `--accept` files are made of these, so the rule must never change.
template <class Visit>
void for_each_token(const Source& source, Visit visit) {
  const std::string_view text = source.text;
  Scanner in(source, Scanner::Comments::CAndMlStyle);
  std::size_t first = 0;
  try {
    bool follows_at_sign = false;
    for (in.advance(0); !in.at_end();) {
      first = in.offset();
      if (in.peek() == '/' && in.accept_directive()) {
        visit(kDirective);
        continue;
      }
      // An annotation in quotes may span lines, and hold what looks like a comment.
      const bool is_quoted = follows_at_sign && (in.peek() == '\'' || in.peek() == '"');
      const char* const closing = is_quoted ? std::strchr(in.rest() + 1, in.peek()) : nullptr;
      follows_at_sign = in.peek() == '@';
      if (closing == nullptr) {
        in.skip_token();
      } else {
        in.advance(static_cast<std::size_t>(closing + 1 - in.rest()));
      }
      visit(text.substr(first, in.token_end() - first));
    }
  } catch (const SyntaxError&) {
    visit(text.substr(first));
  }
}

/// They point into the source.
inline std::vector<std::string_view> tokens_of(const Source& source) {
  std::vector<std::string_view> tokens;
  for_each_token(source, [&](std::string_view token) { tokens.push_back(token); });
  return tokens;
}

/// The names in a text, inside quotes too, each with the character that follows it.
inline std::vector<std::pair<std::string_view, char>> names_in(std::string_view text) {
  const auto is_in_name = [](char byte) {
    return (is_ascii_name_character(byte) && byte != '\'') ||
           static_cast<unsigned char>(byte) >= 0x80;
  };
  std::vector<std::pair<std::string_view, char>> names;
  for (const char* at = text.begin();
       (at = std::find_if(at, text.end(), is_in_name)) != text.end();) {
    const char* const last = std::find_if_not(at, text.end(), is_in_name);
    const char* const next = std::find_if(last, text.end(), [](char byte) { return byte != ' '; });
    names.emplace_back(std::string_view(at, last), next == text.end() ? ' ' : *next);
    at = last;
  }
  return names;
}

}  // namespace lc::scribble
