#pragma once

#include <string>
#include <vector>

#include "scribble/editing/scribble_text.hpp"

namespace lc::scribble {

/// Lines that start with `from` are to start with `to`.
struct Shift {
  std::string from;
  std::string to;

  std::string of(const std::string& indentation) const {
    return to +
           indentation.substr(indentation.starts_with(from) ? from.size() : indentation.size());
  }
};

/// Puts pieces of old text together, and sees to it that a comment swallows nothing after it.
class TextBuilder {
 public:
  explicit TextBuilder(std::string newline) : newline_(std::move(newline)) {}

  /// Lines that this has to start are indented so.
  void set_margin(std::string margin) { margin_ = std::move(margin); }
  /// What comes next starts a line.
  void end_line() { must_break_ = true; }
  bool must_break() const { return must_break_; }

  void add(std::string_view text);
  /// With replacements inside the range. Comments stay as they are.
  void copy(const ModuleText& from, TextRange range, const Shift& shift,
            std::vector<Splice> splices = {});
  /// Only the comments of the range, each on its own line if it was.
  void copy_comments(const ModuleText& from, TextRange range, const Shift& shift);

  std::string take() { return std::move(text_); }

 private:
  void copy_plain(const ModuleText& from, TextRange range, const Shift& shift);

  std::string newline_;
  std::string margin_;
  std::string text_;
  bool must_break_ = false;
};

}  // namespace lc::scribble
