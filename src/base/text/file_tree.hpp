#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "base/support/result.hpp"
#include "base/text/source.hpp"

namespace lc {

/// Where protocols and their imports are found. This one is the disk; `diff` gives each version a
/// tree of its own.
class FileTree {
 public:
  enum class Type : std::uint8_t { Missing, File, Folder, Other };
  struct Found {
    /// Absolute, and with every link followed.
    std::filesystem::path real;
    Type type;
  };
  struct Entry {
    std::filesystem::path path;
    /// Of what it leads to, if it is a link.
    Type type;
    bool is_link;
  };

  virtual ~FileTree() = default;

  virtual Found find(const std::filesystem::path& path) const;
  /// The error is only the cause.
  virtual Result<std::vector<Entry>> list(const std::filesystem::path& folder) const;
  virtual Result<std::string> bytes(const std::filesystem::path& path) const;
  /// What messages call a path.
  virtual std::string name_of(const std::filesystem::path& path) const;
  /// Why the file's bytes may not be its text, if that is known. It may take a while.
  virtual std::string caveat(const std::filesystem::path& /*path*/) const { return ""; }
  /// Whether this version has the file, and it is not on the disk, as in a sparse checkout.
  virtual bool is_not_checked_out(const std::filesystem::path& /*real*/) const { return false; }

  bool is_folder(const std::filesystem::path& path) const {
    return path != "-" && find(path).type == Type::Folder;
  }
  Result<Source> source(const std::filesystem::path& path) const;
};

/// Whether the first is the second or lies under it. Both are absolute, and have no `..`.
bool lies_in(const std::filesystem::path& path, const std::filesystem::path& folder);

}  // namespace lc
