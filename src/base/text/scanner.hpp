#pragma once

#include <array>
#include <cstring>
#include <string_view>

#include "base/support/unicode.hpp"
#include "base/text/source.hpp"

namespace lc {

/// Thrown inside a parser, and caught before it returns.
struct SyntaxError {
  Diagnostic diagnostic;
};

/// A cursor that stands on the start of a token, past any white space and comments.
class Scanner {
 public:
  enum class Comments : std::uint8_t { None, CStyle, CAndMlStyle };

  /// Call `advance(0)` first.
  Scanner(const Source& source, Comments comments)
      : start_(source.text.c_str()), at_(start_), token_end_(start_), comments_(comments) {}

  std::size_t offset() const { return static_cast<std::size_t>(at_ - start_); }
  void rewind(std::size_t offset) { at_ = start_ + offset; }
  /// Where the token that was last passed ends.
  std::uint32_t token_end() const { return static_cast<std::uint32_t>(token_end_ - start_); }
  /// From now on each comment that is passed is added to `list`, once.
  void list_comments_in(std::vector<TextRange>& list) { listed_comments_ = &list; }
  /// Decoded text has no NUL, so the string's terminator marks the end.
  bool at_end() const { return *at_ == '\0'; }
  char peek() const { return *at_; }
  const char* rest() const { return at_; }
  bool looking_at(std::string_view text) const {
    return std::strncmp(at_, text.data(), text.size()) == 0;
  }

  void advance(std::size_t bytes) {
    const char* next = token_end_ = at_ + bytes;
    // Usually there is one space or none, which this passes without a branch.
    next += static_cast<std::size_t>(*next == ' ');
    at_ = next;
    if (class_of(*next) >= Class::Space && (*next != '(' || next[1] == '*')) skip_blanks();
  }
  bool accept(char symbol) {
    if (*at_ != symbol) return false;
    advance(1);
    return true;
  }
  void expect(char symbol, std::string_view purpose) {
    if (!accept(symbol)) fail_expecting_symbol(symbol, purpose);
  }

  /// The name that starts here, or nothing.
  std::string_view peek_word() const {
    const char* last = at_;
    while (class_of(*last) == Class::Name) ++last;
    if (static_cast<unsigned char>(*last) >= 0x80) last = end_of_unicode_word(last);
    return {at_, last};
  }
  bool accept_word(std::string_view word) {
    if (*at_ != word.front() || peek_word() != word) return false;
    advance(word.size());
    return true;
  }
  /// Passes `// @lightcheck`, however it is spaced. In Scribble that is no comment.
  bool accept_directive();

  /// Passes one word, quoted text or other character.
  void skip_token();

  [[noreturn]] static void fail(std::size_t offset, std::string message);
  [[noreturn, gnu::noinline]] void fail_expecting(std::string_view what) const;

 private:
  enum class Class : std::uint8_t { Other, Name, Space, MaybeBlank };
  static constexpr std::array<Class, 256> kClasses = [] {
    std::array<Class, 256> classes{};
    for (std::size_t byte = 0; byte < classes.size(); ++byte) {
      if (byte >= 0x80 || byte == '/' || byte == '(') classes[byte] = Class::MaybeBlank;
      if (byte == ' ' || (byte >= '\t' && byte <= '\r')) classes[byte] = Class::Space;
      if (is_ascii_name_character(static_cast<char>(byte))) classes[byte] = Class::Name;
    }
    return classes;
  }();
  static Class class_of(char byte) { return kClasses[static_cast<unsigned char>(byte)]; }
  static const char* end_of_unicode_word(const char* from);
  [[gnu::noinline]] void skip_blanks();
  void skip_block_comment(std::string_view closing);
  void skip_ml_comment();
  void note_comment(std::size_t first);
  /// The length of the directive's opening that stands here, or 0.
  std::size_t directive_length() const;
  [[noreturn, gnu::noinline]] void fail_expecting_symbol(char symbol,
                                                         std::string_view purpose) const;

  const char* start_;
  const char* at_;
  const char* token_end_;
  Comments comments_;
  std::vector<TextRange>* listed_comments_ = nullptr;
};

/// The character at a position in NUL-terminated text.
Character character_at(const char* position);

}  // namespace lc
