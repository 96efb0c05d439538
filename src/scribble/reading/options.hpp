#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/syntax/limits.hpp"
#include "scribble/dialect/dialect.hpp"

namespace lc {
namespace scribble {
class Library;
}

/// What a graph is wanted for.
enum class Sites : std::uint8_t {
  /// It has the sites and the `rec`s of the tree, and so its traces under every semantics.
  Found,
  /// It has none, and each state once: for `strict`, for the roles' machines, and to unfold.
  Ignored
};

struct ScribbleOptions {
  std::optional<std::string> protocol{};
  std::vector<std::filesystem::path> import_paths{};
  /// Without it, the layout decides.
  std::optional<Writer> writer{};
  /// The most that a protocol may have as a tree.
  std::size_t most_interactions = kMaxInteractions;
  /// Auxiliary protocols count as if they were not.
  bool takes_auxiliaries = false;
  /// Lets files share their imports. It is made with the import paths, and then stands for them.
  std::shared_ptr<scribble::Library> library{};
};

}  // namespace lc
