#include "scribble/editing/scribble_text.hpp"

#include <algorithm>

namespace lc::scribble {

std::span<const TextRange> ModuleText::comments_in(TextRange range) const {
  const std::vector<TextRange>& all = program_.modules[module_].comments;
  return {std::ranges::lower_bound(all, range.first, {}, &TextRange::first),
          std::ranges::lower_bound(all, range.last, {}, &TextRange::first)};
}

bool ModuleText::is_inside_comment(std::uint32_t offset) const {
  const std::span<const TextRange> earlier = comments_in({0, offset});
  return !earlier.empty() && earlier.back().contains(offset);
}

bool ModuleText::is_line_comment(TextRange comment) const {
  const std::string_view text = editable_.slice(comment);
  return text.starts_with("//") || text.starts_with("(*)");
}

void ModuleText::remove_tokens(TextRange range, std::vector<Splice>& splices) const {
  for (const TextRange comment : comments_in(range)) {
    splices.push_back({{range.first, comment.first}});
    range.first = editable_.after_blanks(
        is_line_comment(comment) ? editable_.next_line(comment.first) : comment.last);
  }
  if (range.first < range.last) splices.push_back({range});
}

void ModuleText::remove(TextRange range, std::vector<Splice>& splices) const {
  if (!editable_.ends_line(range.last)) {
    range.last = editable_.after_blanks(range.last);
  } else if (comments_in(range).empty() && editable_.starts_line(range.first)) {
    range = {editable_.line_start(range.first), editable_.next_line(range.last)};
  } else if (comments_in(range).empty()) {
    range.first = editable_.before_blanks(range.first);
  }
  remove_tokens(range, splices);
}

void ModuleText::remove_items(std::span<const TextRange> items, const std::vector<bool>& goes,
                              std::vector<Splice>& splices) const {
  bool follows_kept = false;
  for (std::size_t k = 0; k < items.size(); ++k) {
    follows_kept = follows_kept || !goes[k];
    if (!goes[k]) continue;
    if (follows_kept) {
      remove_tokens({items[k - 1].last, items[k].last}, splices);
    } else {
      remove_tokens({items[k].first, k + 1 < items.size() ? items[k + 1].first : items[k].last},
                    splices);
    }
  }
}

Style ModuleText::style_of(ProtocolId protocol) const {
  const ProtocolDecl& decl = program_.protocols[protocol];
  Style style{editable_.indentation(decl.offset), "", editable_.newline(),
              editable_.starts_line(decl.text.body.first)};
  for (const Statement& statement : program_.statements) {
    const ProtocolDecl& owner = program_.protocols[statement.owner];
    if (owner.module != ModuleId::Main) break;
    if (!editable_.starts_line(statement.offset) ||
        (!style.indent.empty() && statement.owner != protocol))
      continue;
    const std::string outer = editable_.indentation(owner.offset);
    const std::string inner = editable_.indentation(statement.offset);
    if (inner.size() <= outer.size() || !inner.starts_with(outer)) continue;
    style.indent = inner.substr(outer.size());
    if (statement.owner == protocol) break;
  }
  if (style.indent.empty()) style.indent = Style().indent;
  return style;
}

Splice ModuleText::after(ProtocolId protocol, const std::string& text) const {
  const std::uint32_t at = past_comments(program_.protocols[protocol].text.body.last);
  if (editable_.ends_line(at)) return {{editable_.line_end(at), editable_.line_end(at)}, text};
  return {{at, at}, text + editable_.newline()};
}

std::uint32_t ModuleText::past_comments(std::uint32_t offset) const {
  for (const TextRange comment : comments_in({offset, editable_.next_line(offset)})) {
    if (editable_.after_blanks(offset) != comment.first) break;
    offset = comment.last;
  }
  return offset;
}

TextRange ModuleText::extent_of(const Statement& statement) const {
  std::uint32_t first = statement.lead;
  for (std::span<const TextRange> earlier = comments_in({0, first});;
       earlier = earlier.first(earlier.size() - 1)) {
    first = static_cast<std::uint32_t>(editable_.text().find_last_not_of(" \t\r\n", first - 1) + 1);
    if (earlier.empty() || earlier.back().last < first) break;
    first = earlier.back().first;
  }
  return {past_comments(first), past_comments(statement.end)};
}

}  // namespace lc::scribble
