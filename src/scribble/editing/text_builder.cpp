#include "scribble/editing/text_builder.hpp"

#include <algorithm>

namespace lc::scribble {

void TextBuilder::add(std::string_view text) {
  if (must_break_) {
    const std::size_t first = text.find_first_not_of(" \t");
    if (first == std::string_view::npos) return;
    if (text[first] != '\n' && text[first] != '\r') {
      text_ += newline_ + margin_;
      text.remove_prefix(first);
    }
    must_break_ = false;
  }
  text_ += text;
}

void TextBuilder::copy_plain(const ModuleText& from, TextRange range, const Shift& shift) {
  const EditableText& old = from.editable();
  for (std::uint32_t at = range.first; at < range.last;) {
    const std::uint32_t line_end = std::min(old.line_end(at), range.last);
    add(old.slice({at, line_end}));
    if (line_end == range.last) break;
    at = std::min(old.next_line(at), range.last);
    const bool is_in_comment = from.is_inside_comment(line_end);
    add(is_in_comment || old.newline() == newline_ ? old.slice({line_end, at}) : newline_);
    if (is_in_comment || old.ends_line(at) || shift.from == shift.to) continue;
    add(shift.of(old.indentation(at)));
    at = std::min(old.after_blanks(at), range.last);
  }
}

void TextBuilder::copy(const ModuleText& from, TextRange range, const Shift& shift,
                       std::vector<Splice> splices) {
  std::ranges::stable_sort(splices, {}, [](const Splice& splice) { return splice.range.first; });
  std::uint32_t at = range.first;
  for (const Splice& splice : splices) {
    if (splice.range.first < at) continue;
    copy_plain(from, {at, splice.range.first}, shift);
    add(splice.text);
    at = splice.range.last;
  }
  copy_plain(from, {at, range.last}, shift);
  const std::span<const TextRange> comments = from.comments_in(range);
  if (!comments.empty() && comments.back().last == range.last &&
      from.is_line_comment(comments.back()))
    end_line();
}

void TextBuilder::copy_comments(const ModuleText& from, TextRange range, const Shift& shift) {
  const EditableText& old = from.editable();
  std::uint32_t at = range.first;
  for (const TextRange comment : from.comments_in(range)) {
    const bool is_on_new_line = old.has_line_break({at, comment.first});
    add(is_on_new_line ? newline_ + shift.of(old.indentation(comment.first)) : " ");
    add(old.slice(comment));
    if (from.is_line_comment(comment)) end_line();
    at = comment.last;
  }
}

}  // namespace lc::scribble
