#pragma once

#include <map>
#include <optional>
#include <string>
#include <unordered_set>

#include "base/text/file_tree.hpp"
#include "diff/git/git.hpp"

namespace lc {

/// A submodule whose files cannot be compared. It is a folder that cannot be listed, and its bytes
/// are its commit, as they are to git.
struct UnseenSubmodule {
  std::string commit;
  std::string cause;
};

/// The disk, but a folder of the repository lists only what git does not ignore.
class WorkTree : public FileTree {
 public:
  struct Submodule {
    /// The commit that the index names, and the one that is checked out. Either may be empty.
    std::string recorded{};
    std::string head{};
    /// Nothing unless it is checked out.
    std::optional<Git> git{};
  };

  explicit WorkTree(Git git) : git_(std::move(git)) {}
  Result<void> load();

  /// At any depth, by their absolute paths.
  const std::map<std::filesystem::path, Submodule>& submodules() const { return submodules_; }
  void hide(const std::filesystem::path& submodule, const std::string& cause);
  bool is_ignored(const std::filesystem::path& real) const {
    return lies_in(real, git_.root()) && !seen_by_git_.contains(real);
  }

  Result<std::vector<Entry>> list(const std::filesystem::path& folder) const override;
  Result<std::string> bytes(const std::filesystem::path& path) const override;
  std::string caveat(const std::filesystem::path& path) const override;
  bool is_not_checked_out(const std::filesystem::path& real) const override {
    return not_checked_out_.contains(real);
  }

 private:
  /// Appends the repositories inside it.
  Result<void> add_files(const Git& git, std::vector<Git>& nested);
  void add_path(std::filesystem::path path);
  void add_submodule(const std::filesystem::path& path, const std::string& recorded,
                     std::vector<Git>& nested);

  Git git_;
  std::unordered_set<std::string> seen_by_git_;
  std::unordered_set<std::string> not_checked_out_;
  std::map<std::filesystem::path, Submodule> submodules_;
  std::map<std::filesystem::path, UnseenSubmodule> unseen_;
};

}  // namespace lc
