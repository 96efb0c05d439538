#include "formats/editing/unified_diff.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "formats/editing/line_changes.hpp"

namespace lc {
namespace {

Lines lines_of(std::string_view text) {
  Lines lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

void append_lines(char mark, const Lines& lines, std::size_t first, std::size_t last,
                  std::string& patch) {
  for (; first < last; ++first) {
    patch.append(1, mark).append(lines[first]);
    if (!lines[first].ends_with('\n')) patch += "\n\\ No newline at end of file\n";
  }
}

// As git writes a path: in C's quotes if need be, and before a tab if it has a space.
std::string header_path(const std::string& path) {
  std::string quoted;
  for (const char byte : path) {
    const auto code = static_cast<unsigned char>(byte);
    quoted += code < ' ' || byte == '"' || byte == '\\' ? fmt::format("\\{:03o}", code)
                                                        : std::string(1, byte);
  }
  if (quoted != path) return '"' + quoted + '"';
  return path.find(' ') == std::string::npos ? path : path + '\t';
}

}  // namespace

std::string unified_diff(std::string_view before, std::string_view after, std::string_view path) {
  constexpr std::size_t kContext = 3;
  const std::array<Lines, 2> sides = {lines_of(before), lines_of(after)};
  const std::vector<LineChange> changes = changes_between(sides);
  if (changes.empty()) return "";
  std::string patch = fmt::format("--- {}\n+++ {}\n", header_path(fmt::format("a/{}", path)),
                                  header_path(fmt::format("b/{}", path)));
  for (std::size_t first = 0, last = 0; first < changes.size(); first = ++last) {
    while (last + 1 < changes.size() &&
           changes[last + 1].first[0] <= changes[last].last[0] + 2 * kContext)
      ++last;
    const std::size_t above = std::min(kContext, changes[first].first[0]);
    const std::size_t below = std::min(kContext, sides[0].size() - changes[last].last[0]);
    const auto span = [&](std::size_t side) {
      const std::size_t start = changes[first].first[side] - above;
      const std::size_t count = changes[last].last[side] + below - start;
      return fmt::format("{},{}", count == 0 ? start : start + 1, count);
    };
    patch += fmt::format("@@ -{} +{} @@\n", span(0), span(1));
    std::size_t at = changes[first].first[0] - above;
    for (const LineChange& change : std::span(changes).subspan(first, last + 1 - first)) {
      append_lines(' ', sides[0], at, change.first[0], patch);
      append_lines('-', sides[0], change.first[0], change.last[0], patch);
      append_lines('+', sides[1], change.first[1], change.last[1], patch);
      at = change.last[0];
    }
    append_lines(' ', sides[0], at, at + below, patch);
  }
  return patch;
}

}  // namespace lc
