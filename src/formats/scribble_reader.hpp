#pragma once

#include <optional>

#include "formats/source.hpp"
#include "syntax/analysed.hpp"

namespace lc {

struct ScribbleOptions {
  /// By default, the first that is not auxiliary.
  std::optional<std::string> protocol;
  std::vector<std::filesystem::path> import_paths;
};

/// A protocol, and what the user should know about how it was read.
struct Loaded {
  Analysed protocol;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

/// Reads scribble-java's dialect, nuscr's, and that of the paper's Figure 2. Imports are looked
/// for around `path`, which is empty for standard input.
Result<Loaded> read_scribble(Source source, const std::filesystem::path& path = {},
                             const ScribbleOptions& options = {});

}  // namespace lc
