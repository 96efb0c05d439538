#pragma once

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

/// The paths given, with each folder replaced by the protocol files under it, sorted.
Result<std::vector<std::filesystem::path>> expand_folders(
    const std::vector<std::filesystem::path>& paths);

}  // namespace lc
