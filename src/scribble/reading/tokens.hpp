#pragma once

#include <algorithm>
#include <cstring>
#include <string_view>
#include <vector>

#include "base/text/scanner.hpp"
#include "core/syntax/spelling.hpp"
#include "scribble/dialect/dialect.hpp"

namespace lc::scribble {

/// Visits the words, quoted texts and other characters of any text, without layout and comments.
/// What follows a comment that is never closed is one token.
///
/// The digests in users' `--accept` files are made of these, so the rule must never change.
template <class Visit>
void for_each_token(const Source& source, Visit visit, std::vector<TextRange>* comments = nullptr) {
  const std::string_view text = source.text;
  Scanner in(source, Scanner::Comments::CAndMlStyle);
  if (comments != nullptr) in.list_comments_in(*comments);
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

/// nuscr's pragmas, which look like comments, without their white space.
std::string pragmas_of(const Source& source);

/// A name in a detail, with the first byte of the tokens on either side, or NUL.
struct NameInDetail {
  std::string_view name;
  char before;
  char after;

  /// As are the roles in `rec X [count<A, B>: int = 0]`.
  bool is_in_angled_list() const {
    return (before == '<' || before == ',') && (after == '>' || after == ',');
  }
};

/// They point into the text. The quotes of an annotation are looked into, and nothing in it is a
/// comment.
std::vector<NameInDetail> names_in(std::string_view detail);

}  // namespace lc::scribble
