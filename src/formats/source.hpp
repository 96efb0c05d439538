#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "support/result.hpp"

namespace lc {

/// Decoded text, and the name that messages call it by.
struct Source {
  std::string name;
  std::string text;
  bool guessed_windows_1252 = false;
};

Result<Source> make_source(std::string bytes, std::string name);
Result<Source> read_source(const std::filesystem::path& path);

struct Diagnostic {
  std::size_t offset;
  std::string message;
};

/// `file:line:column`.
std::string place_of(const Source& source, std::size_t offset);

/// Each diagnostic in file order, with its place, its source line and a caret.
tl::unexpected<Error> source_errors(const Source& source, std::vector<Diagnostic> diagnostics);

}  // namespace lc
