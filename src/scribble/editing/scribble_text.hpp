#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/editing/editable_text.hpp"
#include "scribble/writing/body_printer.hpp"

namespace lc::scribble {

/// A module's text, with what its parser found out about it.
class ModuleText {
 public:
  ModuleText(const EditableText& editable, const Program& program, ModuleId module = ModuleId::Main)
      : editable_(editable), program_(program), module_(module) {}

  const EditableText& editable() const { return editable_; }
  /// Past the comments that follow on the same line.
  std::uint32_t past_comments(std::uint32_t offset) const;
  /// A statement with the white space and comments before it, and the comments beside it. Those of
  /// a block's statements follow each other with no gap.
  TextRange extent_of(const Statement& statement) const;

  /// The comments that start in the range.
  std::span<const TextRange> comments_in(TextRange range) const;
  bool is_inside_comment(std::uint32_t offset) const;
  bool is_line_comment(TextRange comment) const;

  /// Deletes the tokens in the range and keeps its comments. A line that is left empty goes too.
  void remove(TextRange range, std::vector<Splice>& splices) const;
  /// The same for some items of a list, and their commas.
  void remove_items(std::span<const TextRange> items, const std::vector<bool>& goes,
                    std::vector<Splice>& splices) const;

  /// How the protocol, or failing that the file, is laid out.
  Style style_of(ProtocolId protocol) const;

  /// Adds a protocol's text after another protocol, and after any comment on its last line.
  Splice after(ProtocolId protocol, const std::string& text) const;

 private:
  void remove_tokens(TextRange range, std::vector<Splice>& splices) const;

  const EditableText& editable_;
  const Program& program_;
  ModuleId module_;
};

}  // namespace lc::scribble
