#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "base/support/result.hpp"
#include "base/text/place.hpp"

namespace lc {

/// Decoded text, and the name that messages call it by.
struct Source {
  std::string name;
  std::string text;
  /// What had to be guessed about its encoding; empty if nothing.
  std::string_view guess{};
};

/// Offsets in a source's text, from `first` to before `last`.
struct TextRange {
  std::uint32_t first = 0;
  std::uint32_t last = 0;

  bool contains(std::uint32_t offset) const { return first <= offset && offset < last; }
};

Result<Source> make_source(std::string bytes, std::string name);
Result<Source> read_source(const std::filesystem::path& path);

/// What the user should know about a text that was read or written.
struct Remarks {
  std::vector<std::string> notes{};
  std::vector<std::string> warnings{};
};

struct Diagnostic {
  std::size_t offset;
  std::string message;
};

/// Why a token must not hold kUndecodable.
inline constexpr std::string_view kUndecodableName =
    "outside its comments, the file mixes UTF-8 with another encoding or is neither UTF-8, UTF-16 "
    "nor Windows-1252; save it as UTF-8";

/// Where the lines of a text start, for finding many places in it.
class LineIndex {
 public:
  LineIndex() = default;
  explicit LineIndex(const std::string& text);

  /// From 1.
  std::size_t line_of(std::size_t offset) const;
  /// The text's size for the line after the last.
  std::uint32_t start_of(std::size_t line) const { return starts_[line - 1]; }

  Place place(const Source& source, std::size_t offset) const;

 private:
  std::vector<std::uint32_t> starts_;
};

/// Each diagnostic in file order, with its place, its source line and a caret.
tl::unexpected<Error> source_errors(const Source& source, std::vector<Diagnostic> diagnostics);

}  // namespace lc
