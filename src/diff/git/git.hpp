#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/support/result.hpp"

namespace lc {

/// Runs the user's `git` in one work tree.
class Git {
 public:
  /// Hears what git says although it succeeds.
  using Warn = std::function<void(const std::string&)>;

  /// The repository of the current folder, if the path lies in that or in one of its submodules.
  /// Otherwise the path's own.
  static Result<Git> around(const std::filesystem::path& path);
  /// For a submodule that is checked out, or another repository inside this one.
  Git nested_at(const std::filesystem::path& root) const;
  void on_warning(Warn warn) { warn_ = std::move(warn); }

  /// The top of the work tree.
  const std::filesystem::path& root() const { return root_; }

  /// The error is what git said.
  Result<std::string> run(const std::string& arguments, std::string_view input = "") const;
  /// Without the last newline.
  Result<std::string> ask(const std::string& arguments) const;
  /// For output whose items each end in a NUL.
  Result<std::vector<std::string>> list(const std::string& arguments,
                                        std::string_view input = "") const;

  /// The commit's id. The error says how to fetch it.
  Result<std::string> find_commit(const std::string& revision) const;
  /// The name of the filter that each path goes through, or an empty one.
  std::vector<std::string> filters_of(const std::vector<std::filesystem::path>& paths) const;

 private:
  Git(std::string command, std::filesystem::path root)
      : command_(std::move(command)), root_(std::move(root)) {}
  static Result<Git> found_from(const std::filesystem::path& folder);
  static Result<Git> named_by_environment();
  std::string advice_on(const std::string& revision) const;

  /// The shell words before git's own arguments.
  std::string command_;
  std::filesystem::path root_;
  Warn warn_;
};

}  // namespace lc
