#pragma once

#include <filesystem>
#include <memory>

#include "base/support/old_and_new.hpp"
#include "base/text/file_tree.hpp"

namespace lc {

/// Where one version's files are found.
struct Checkout {
  std::shared_ptr<const FileTree> files;
  /// The file or folder to compare.
  std::filesystem::path top;
  /// The folder that holds all of this version.
  std::filesystem::path root;
};

/// Two versions on the disk. The roots are what is left of the two paths without their common
/// ending. Neither reads a file under the other's root: such a path means the same place under its
/// own.
OldAndNew<Checkout> checkouts_on_disk(const OldAndNew<std::filesystem::path>& tops);

}  // namespace lc
