#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/text/encoding.hpp"
#include "base/text/source.hpp"

namespace lc {

/// A replacement of a part of an editable text.
struct Splice {
  TextRange range;
  std::string text{};
};

/// A file as its author typed it, addressed by the offsets of the source that is read from it.
class EditableText {
 public:
  EditableText(Transcoded typed, std::string name);

  const Source& source() const { return source_; }
  const std::string& text() const { return source_.text; }
  /// As it was typed.
  std::string_view slice(TextRange range) const;
  /// The file's own line ending.
  const std::string& newline() const { return newline_; }

  std::uint32_t line_start(std::uint32_t offset) const;
  /// Where the line's ending stands, or the end of the text.
  std::uint32_t line_end(std::uint32_t offset) const;
  std::uint32_t next_line(std::uint32_t offset) const;
  /// The first offset from here on, or the last up to here, that spaces and tabs lead to.
  std::uint32_t after_blanks(std::uint32_t offset) const;
  std::uint32_t before_blanks(std::uint32_t offset) const;
  bool starts_line(std::uint32_t offset) const;
  bool ends_line(std::uint32_t offset) const;
  bool has_line_break(TextRange range) const;
  std::string indentation(std::uint32_t offset) const;

  /// Where splices overlap, the later one starts after the earlier.
  EditableText with(std::vector<Splice> splices) const;

  /// In the file's own encoding.
  Result<std::string> bytes() const;

 private:
  std::size_t typed_offset(std::uint32_t offset) const;

  Transcoded typed_;
  Source source_;
  /// From each of these offsets in the source on, the typed text is at the one beside it.
  std::vector<std::pair<std::size_t, std::size_t>> anchors_;
  LineIndex lines_;
  std::string newline_ = "\n";
};

/// What an edit made of a file.
struct Revision {
  std::string bytes;
  Remarks remarks{};
  /// What it could not keep.
  std::vector<std::string> losses{};
  /// The declarations that it has gained for new sessions.
  std::size_t sessions_added = 0;
};

}  // namespace lc
