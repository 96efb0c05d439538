#pragma once

#include <map>
#include <set>
#include <vector>

#include "diff/gate/file_version.hpp"

namespace lc {

/// Tells, without understanding a file, that an edit has touched neither it nor what it imports.
/// Each pair of modules is looked at once.
class Unchanged {
 public:
  /// What to make of an import that neither side finds.
  enum class MissingImports : std::uint8_t { LookForNamesakes, Ignore };

  /// What is no edit. git may store other line ends than the work tree has.
  enum class Ignored : std::uint8_t { Nothing, LineEnds, CommentsAndLayout };

  /// The checkouts must outlive it.
  Unchanged(const OldAndNew<OpenCheckout>& checkouts, Ignored ignored, MissingImports missing)
      : checkouts_(checkouts), ignored_(ignored), missing_(missing) {}

  bool holds(const FileVersion& before, const FileVersion& after);
  /// Whether a new module of that name was found to have its old text.
  bool has_old_text(const std::string& source_name) const {
    return old_texts_.contains(source_name);
  }

 private:
  using Modules = std::pair<scribble::ModuleId, scribble::ModuleId>;
  template <class Value>
  using ByProgram = std::map<std::weak_ptr<scribble::Program>, Value, std::owner_less<>>;

  bool is_one_text(OldAndNew<const Source*> sources,
                   const OldAndNew<std::filesystem::path>& paths) const;
  bool has_own_text_and_imports(OldAndNew<const scribble::Module*> modules,
                                std::vector<Modules>& imported);
  bool has_changed_namesake(const std::string& module_name);
  bool holds_of_modules(const scribble::ModuleRef& before, const scribble::ModuleRef& after);

  const OldAndNew<OpenCheckout>& checkouts_;
  Ignored ignored_;
  MissingImports missing_;
  ByProgram<ByProgram<std::map<Modules, bool>>> known_;
  std::set<std::string> old_texts_;
  /// Every protocol file of each checkout, by its name without the extension.
  std::optional<OldAndNew<std::multimap<std::string, std::filesystem::path>>> by_stem_;
  std::map<std::string, bool> changed_stems_;
  /// Such as a submodule, in which any module may have changed.
  bool has_unseen_folder_ = false;
};

}  // namespace lc
