#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "text/file_tree.hpp"

namespace lc {

struct GitRevision {
  /// The disk as it would be with that commit checked out. For one thread at a time.
  std::shared_ptr<const FileTree> files;
  /// The top of the work tree.
  std::filesystem::path root;
};

/// A commit of the repository that holds `path`, read with the user's `git`. It changes nothing.
Result<GitRevision> open_git_revision(const std::string& revision,
                                      const std::filesystem::path& path);

}  // namespace lc
