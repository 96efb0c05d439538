#pragma once

#include <filesystem>
#include <optional>

#include "formats/scribble_reader.hpp"

namespace lc {

enum class InputFormat : std::uint8_t { Lgt, Scribble };

struct LoadOptions {
  /// By default it is guessed from the extension, or else from the first word.
  std::optional<InputFormat> format;
  /// For `.lgt`, `protocol` names the declaration to take as the entry.
  ScribbleOptions scribble;
};

/// Reads a protocol in any input format; `-` is standard input.
Result<Loaded> load_protocol(const std::filesystem::path& path, const LoadOptions& options = {});
Result<Loaded> load_protocol(Source source, const std::filesystem::path& path,
                             const LoadOptions& options);

/// Hands over each protocol of a Scribble file that is not auxiliary, or the only one that the
/// options or the format allow. `name` is empty unless there are several. An error of the whole
/// file is handed over once.
void load_each_protocol(Source source, const std::filesystem::path& path,
                        const LoadOptions& options, const LoadedVisitor& visit);

/// In lower case, with its dot.
std::string extension_of(const std::filesystem::path& path);
std::optional<InputFormat> format_by_extension(const std::filesystem::path& path);

}  // namespace lc
