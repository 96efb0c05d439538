#include "base/text/source.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>

#include "base/support/unicode.hpp"
#include "base/text/encoding.hpp"
#include "base/text/files.hpp"

namespace lc {
namespace {

std::size_t screen_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const Character next = first_character(text);
    width += static_cast<std::size_t>(utf8proc_charwidth(static_cast<utf8proc_int32_t>(next.code)));
    text.remove_prefix(next.bytes);
  }
  return width;
}

// A whole protocol may be on one line, so only a window of it is shown.
std::string excerpt(const std::string& text, std::size_t offset) {
  constexpr std::size_t kWindow = 70;
  const auto inside_line = [&](std::size_t at) {
    return at < text.size() && text[at] != '\n' && text[at] != '\r';
  };
  std::size_t first = offset;
  while (inside_line(first - 1) && (offset - first < kWindow || continues_character(text[first]))) {
    --first;
  }
  std::size_t last = offset;
  while (inside_line(last) && (last - offset < kWindow || continues_character(text[last]))) ++last;

  std::string before =
      (inside_line(first - 1) ? "..." : "") + printable(text.substr(first, offset - first));
  std::string after =
      printable(text.substr(offset, last - offset)) + (inside_line(last) ? "..." : "");
  std::ranges::replace(before, '\t', ' ');
  std::ranges::replace(after, '\t', ' ');
  if (before.empty() && after.empty()) return "";
  return fmt::format("\n  {}{}\n  {}^", before, after, std::string(screen_width(before), ' '));
}

}  // namespace

Result<Source> make_source(std::string bytes, std::string name) {
  name = on_one_line(name);
  Result<Decoded> decoded = decode_text(std::move(bytes), name);
  if (!decoded) return pass_on(decoded);
  return Source{std::move(name), std::move(decoded->text), decoded->guess};
}

Result<Source> read_source(const std::filesystem::path& path) {
  Result<std::string> bytes = read_bytes(path);
  if (!bytes) return pass_on(bytes);
  return make_source(std::move(*bytes), display_name(path));
}

LineIndex::LineIndex(const std::string& text) : starts_(1) {
  for (std::uint32_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\n' || (text[at] == '\r' && text[at + 1] != '\n')) starts_.push_back(at + 1);
  }
  starts_.push_back(static_cast<std::uint32_t>(text.size()));
}

std::size_t LineIndex::line_of(std::size_t offset) const {
  return static_cast<std::size_t>(std::upper_bound(starts_.begin(), starts_.end() - 1, offset) -
                                  starts_.begin());
}

Place LineIndex::place(const Source& source, std::size_t offset) const {
  const std::size_t line = line_of(offset);
  const std::string_view before =
      std::string_view(source.text).substr(start_of(line), offset - start_of(line));
  return {source.name, line,
          1 + before.size() -
              static_cast<std::size_t>(std::ranges::count_if(before, continues_character))};
}

tl::unexpected<Error> source_errors(const Source& source, std::vector<Diagnostic> diagnostics) {
  constexpr std::size_t kMostShown = 20;
  constexpr std::size_t kLongestMessage = 400;
  std::ranges::stable_sort(diagnostics, {}, &Diagnostic::offset);
  const LineIndex lines(source.text);
  std::string report;
  for (std::size_t i = 0; i < std::min(diagnostics.size(), kMostShown); ++i) {
    auto& [offset, message] = diagnostics[i];
    const std::size_t word_end = source.text.find_first_of(" \t\r\n\x1A", offset);
    if (!source.guess.empty() && word_end != std::string::npos &&
        source.text[word_end] == kUndecodable)
      message = kUndecodableName;
    report +=
        fmt::format("{}{}: error: {}{}", i == 0 ? "" : "\n", lines.place(source, offset).in_words(),
                    printable(message.substr(0, kLongestMessage)), excerpt(source.text, offset));
  }
  if (diagnostics.size() > kMostShown) report += fmt::format("\n{}: and more errors", source.name);
  return tl::unexpected(Error{Error::Blame::Input, std::move(report), true});
}

}  // namespace lc
