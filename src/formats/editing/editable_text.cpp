
#include "formats/editing/editable_text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace lc {
namespace {

bool is_line_break(char byte) { return byte == '\n' || byte == '\r'; }
bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }

}  // namespace

// An accent only joins what stands before it, so each run of other characters than ASCII can be
// normalised on its own, together with the one character before it.
EditableText::EditableText(Transcoded typed, std::string name)
    : typed_(std::move(typed)), source_{std::move(name), {}} {
  std::string_view content = typed_.text;
  if (content.ends_with('\x1A')) content.remove_suffix(1);
  const auto is_ascii = [](char byte) { return static_cast<unsigned char>(byte) < 0x80; };
  std::string& text = source_.text;
  std::size_t at = content.starts_with("\xEF\xBB\xBF") ? 3 : 0;
  anchors_.emplace_back(0, at);
  while (at < content.size()) {
    std::size_t last = at + 1;
    while (last < content.size() && !is_ascii(content[last])) ++last;
    const std::string_view run = content.substr(at, last - at);
    const std::size_t before = text.size();
    text.append(is_ascii(run.back()) ? run : normalised(run));
    if (text.size() - before != run.size()) anchors_.emplace_back(text.size(), last);
    at = last;
  }
  lines_ = LineIndex(text);
  if (line_end(0) < next_line(0)) newline_ = text.substr(line_end(0), next_line(0) - line_end(0));
}

std::size_t EditableText::typed_offset(std::uint32_t offset) const {
  const auto [read, typed] =
      *(std::ranges::upper_bound(anchors_, offset, {},
                                 [](const auto& anchor) { return anchor.first; }) -
        1);
  return typed + (offset - read);
}

std::string_view EditableText::slice(TextRange range) const {
  const std::size_t first = typed_offset(range.first);
  return std::string_view(typed_.text).substr(first, typed_offset(range.last) - first);
}

std::uint32_t EditableText::line_start(std::uint32_t offset) const {
  return lines_.start_of(lines_.line_of(offset));
}

std::uint32_t EditableText::next_line(std::uint32_t offset) const {
  return lines_.start_of(lines_.line_of(offset) + 1);
}

std::uint32_t EditableText::line_end(std::uint32_t offset) const {
  std::uint32_t last = next_line(offset);
  while (last > offset && is_line_break(text()[last - 1])) --last;
  return last;
}

std::uint32_t EditableText::after_blanks(std::uint32_t offset) const {
  while (is_blank(text()[offset])) ++offset;
  return offset;
}

std::uint32_t EditableText::before_blanks(std::uint32_t offset) const {
  while (offset > 0 && is_blank(text()[offset - 1])) --offset;
  return offset;
}

bool EditableText::starts_line(std::uint32_t offset) const {
  return before_blanks(offset) == line_start(offset);
}
bool EditableText::ends_line(std::uint32_t offset) const {
  return after_blanks(offset) == line_end(offset);
}
bool EditableText::has_line_break(TextRange range) const {
  return line_start(range.last) > range.first;
}

std::string EditableText::indentation(std::uint32_t offset) const {
  const std::uint32_t first = line_start(offset);
  return text().substr(first, after_blanks(first) - first);
}

EditableText EditableText::with(std::vector<Splice> splices) const {
  std::ranges::stable_sort(splices, {}, [](const Splice& splice) { return splice.range.first; });
  std::string edited = typed_.text.substr(0, typed_offset(0));
  std::uint32_t at = 0;
  for (const Splice& splice : splices) {
    edited.append(slice({at, std::max(at, splice.range.first)})).append(splice.text);
    at = std::max(at, splice.range.last);
  }
  edited.append(typed_.text, typed_offset(at));
  return {{std::move(edited), typed_.encoding}, source_.name};
}

Result<std::string> EditableText::bytes() const {
  std::optional<std::string> encoded = bytes_of(typed_);
  if (encoded) return std::move(*encoded);
  return bad_input(
      fmt::format("{}: the new text has a name that {} cannot spell; save the file as UTF-8",
                  source_.name, typed_.encoding));
}

}  // namespace lc
