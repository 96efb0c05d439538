#include "formats/scribble/format_1.hpp"

#include <algorithm>

namespace lc::scribble {
namespace {

bool is_format_1_line(std::string_view line, bool is_explicit) {
  line = line.substr(0, line.find_last_not_of(" \t") + 1);
  const std::size_t indent = line.find_first_not_of(' ');
  if (indent == std::string_view::npos || indent % 2 != 0) return false;
  line.remove_prefix(indent);
  if (line.starts_with("data <java> \"java.lang."))
    return line.find(R"(" from "rt.jar" as )") != std::string_view::npos;
  // One statement to a line, with no comment, payload name or stray space.
  if (line.find_first_of("\t/*:<@") != std::string_view::npos ||
      line.find("  ") != std::string_view::npos)
    return false;
  if (line.ends_with(" {") || line == "}") return true;
  if (line.find(';') != line.size() - 1 || line.find('{') != std::string_view::npos) return false;
  if (line.starts_with("continue ")) return line.starts_with("continue Loop");
  if (line.starts_with("do ") || line.starts_with("module ")) return is_explicit;
  return line.find('(') != std::string_view::npos;
}

}  // namespace

bool has_format_1_layout(std::string_view text) {
  text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
  const bool is_explicit = text.starts_with("module ") &&
                           text.find("explicit global protocol ") != std::string_view::npos &&
                           text.find("aux global protocol ") != std::string_view::npos;
  const auto next_line = [&] {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(std::min(
        text.size(), line.size() + (text.substr(line.size()).starts_with("\r\n") ? 2 : 1)));
    return line;
  };
  if (!is_explicit && !next_line().starts_with("(*# NestedProtocols #*)")) return false;
  while (!text.empty()) {
    if (!is_format_1_line(next_line(), is_explicit)) return false;
  }
  return true;
}

}  // namespace lc::scribble
