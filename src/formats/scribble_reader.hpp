#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "formats/source.hpp"
#include "syntax/analysed.hpp"

namespace lc {

struct ScribbleOptions {
  std::optional<std::string> protocol;
  std::vector<std::filesystem::path> import_paths;
  /// Without `protocol`: take the first that is not auxiliary, and not each of them.
  bool first_only = false;
};

/// A protocol, and what the user should know about how it was read.
struct Loaded {
  Analysed protocol;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

/// `name` is empty unless the protocol is one of several.
using LoadedVisitor = std::function<void(const std::string& name, Result<Loaded> loaded)>;

/// Reads scribble-java's dialect, nuscr's, and that of the paper's Figure 2. Imports are looked
/// for around `path`, which is empty for standard input. `visit` is called at least once.
void read_each_scribble(Source source, const std::filesystem::path& path,
                        const ScribbleOptions& options, const LoadedVisitor& visit);

/// The same, for one protocol.
Result<Loaded> read_scribble(Source source, const std::filesystem::path& path = {},
                             ScribbleOptions options = {});

}  // namespace lc
