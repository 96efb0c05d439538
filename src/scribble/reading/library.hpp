#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <vector>

#include "base/text/file_tree.hpp"
#include "scribble/reading/syntax.hpp"

namespace lc::scribble {

/// A module, and the program that holds it.
struct ModuleRef {
  std::shared_ptr<Program> program;
  ModuleId id;

  Module& operator*() const { return program->modules[id]; }
  Module* operator->() const { return &program->modules[id]; }
  /// Why it, or something that it imports, cannot be read.
  Result<void> check() const;
  /// The warnings about its text and its imports' that were not taken before.
  std::vector<Warning> take_warnings() const;
};

/// Parses each module once, however many files import it. For one thread.
class Library {
 public:
  /// Imports are looked for under the `import_paths` first, as scribble-java does. `top` is the
  /// folder that the user has named.
  explicit Library(std::vector<std::filesystem::path> import_paths = {},
                   std::shared_ptr<const FileTree> files = std::make_shared<FileTree>(),
                   std::optional<std::filesystem::path> top = {})
      : import_paths_(std::move(import_paths)), files_(std::move(files)), top_(std::move(top)) {}

  const FileTree& files() const { return *files_; }

  /// `path` is empty for standard input. A file that was parsed before is not parsed again.
  ModuleRef parse(Source source, const std::filesystem::path& path);
  /// Parses a module and all that it imports.
  ModuleRef open(Source source, const std::filesystem::path& path);

 private:
  /// Modules whose imports mean the same whichever file they were opened for.
  struct Shelf {
    std::shared_ptr<Program> program = std::make_shared<Program>();
    std::map<std::filesystem::path, ModuleId> by_path;
    /// For a module with an import that was not found, the name of that.
    std::map<ModuleId, std::string> lacking;
    std::size_t bytes = 0;
    std::size_t imported_bytes = 0;

    ModuleId add(Result<Source> source, const std::filesystem::path& real);
  };
  class Loader;

  std::vector<std::filesystem::path> import_paths_;
  std::shared_ptr<const FileTree> files_;
  std::optional<std::filesystem::path> top_;
  Shelf common_;
  /// An import that is found nowhere else is looked for under the root of the file that was opened.
  /// Files that need this share modules only with those of the same root.
  std::map<std::filesystem::path, Shelf> by_root_;
};

}  // namespace lc::scribble
