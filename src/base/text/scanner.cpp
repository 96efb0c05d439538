#include "base/text/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace lc {

Character character_at(const char* position) {
  constexpr std::size_t kLongestCharacter = 4;
  if (*position == '\0') return {0, 0};
  return first_character({position, strnlen(position, kLongestCharacter)});
}

const char* Scanner::end_of_unicode_word(const char* from) {
  for (Character next = character_at(from); is_name_character(next.code);
       next = character_at(from)) {
    from += next.bytes;
  }
  return from;
}

void Scanner::skip_blanks() {
  const bool ml_style = comments_ == Comments::CAndMlStyle;
  for (;;) {
    const char* next = at_;
    while (class_of(*next) == Class::Space) ++next;
    at_ = next;
    if (class_of(*next) != Class::MaybeBlank) return;
    if (ml_style && directive_length() > 0) return;
    if (comments_ == Comments::None && static_cast<unsigned char>(*at_) < 0x80) return;
    const bool ml_comment = ml_style && at_[0] == '(' && at_[1] == '*';
    const std::size_t first = offset();
    if ((at_[0] == '/' && at_[1] == '/') || (ml_comment && at_[2] == ')')) {
      at_ += std::strcspn(at_, "\r\n");
    } else if (at_[0] == '/' && at_[1] == '*') {
      skip_block_comment("*/");
    } else if (ml_comment) {
      skip_ml_comment();
    } else if (static_cast<unsigned char>(*at_) >= 0x80 &&
               is_space_character(character_at(at_).code)) {
      at_ += character_at(at_).bytes;
      continue;
    } else {
      return;
    }
    note_comment(first);
  }
}

// After a rewind, a comment is passed again.
void Scanner::note_comment(std::size_t first) {
  if (listed_comments_ == nullptr ||
      (!listed_comments_->empty() && listed_comments_->back().first >= first))
    return;
  listed_comments_->push_back(
      {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(offset())});
}

std::size_t Scanner::directive_length() const {
  constexpr std::string_view kWord = "@lightcheck";
  if (at_[0] != '/' || at_[1] != '/') return 0;
  const char* word = at_ + 2;
  while (*word != '\n' && *word != '\r' && is_space_character(character_at(word).code))
    word += character_at(word).bytes;
  if (std::strncmp(word, kWord.data(), kWord.size()) != 0 ||
      !is_space_character(character_at(word + kWord.size()).code))
    return 0;
  return static_cast<std::size_t>(word - at_) + kWord.size();
}

bool Scanner::accept_directive() {
  const std::size_t length = directive_length();
  if (length > 0) advance(length);
  return length > 0;
}

void Scanner::skip_block_comment(std::string_view closing) {
  const std::size_t opening = offset();
  for (at_ += 2; !at_end() && !looking_at(closing);) ++at_;
  if (at_end()) fail(opening, fmt::format("this comment is never closed with '{}'", closing));
  at_ += closing.size();
}

// These nest, as in OCaml.
void Scanner::skip_ml_comment() {
  const std::size_t opening = offset();
  std::size_t depth = 0;
  do {
    if (at_end()) fail(opening, "this comment is never closed with '*)'");
    if (looking_at("(*)")) {
      at_ += 3;
    } else if (looking_at("(*") || looking_at("*)")) {
      depth = *at_ == '(' ? depth + 1 : depth - 1;
      at_ += 2;
    } else {
      ++at_;
    }
  } while (depth > 0);
}

void Scanner::skip_token() {
  if (*at_ != '"') {
    advance(std::max(peek_word().size(), character_at(at_).bytes));
    return;
  }
  std::size_t length = 1;
  while (at_[length] != '"' && at_[length] != '\0' && at_[length] != '\n' && at_[length] != '\r') {
    length += at_[length] == '\\' && at_[length + 1] != '\0' ? 2U : 1U;
  }
  advance(at_[length] == '"' ? length + 1 : length);
}

void Scanner::fail(std::size_t offset, std::string message) {
  throw SyntaxError{{offset, std::move(message)}};
}

void Scanner::fail_expecting_symbol(char symbol, std::string_view purpose) const {
  fail_expecting(fmt::format("'{}' {}", symbol, purpose));
}

void Scanner::fail_expecting(std::string_view what) const {
  if (at_end()) {
    fail(static_cast<std::size_t>(token_end_ - start_),
         fmt::format("expected {}, but the file ends here", what));
  }
  const auto [code, bytes] = character_at(at_);
  if (code < ' ' || code == 0x7F) {
    fail(offset(), fmt::format("expected {}, found the control character U+{:04X}; is this a "
                               "binary file?",
                               what, static_cast<std::uint32_t>(code)));
  }
  const std::string_view found(at_, std::max(peek_word().size(), bytes));
  fail(offset(), fmt::format("expected {}, found '{}'", what, found));
}

}  // namespace lc
