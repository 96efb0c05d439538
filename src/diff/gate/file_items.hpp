#pragma once

#include <set>
#include <vector>

#include "diff/gate/file_pairing.hpp"
#include "diff/gate/protocol_pairing.hpp"
#include "diff/gate/unchanged.hpp"

namespace lc {

/// Reads pairs of files, and decides what there is to compare in each.
class FileItems {
 public:
  using Take = std::function<void(OldAndNew<std::list<Item>>)>;

  /// The arguments must outlive the object.
  FileItems(const OldAndNew<OpenCheckout>& checkouts, Unchanged& unchanged)
      : checkouts_(checkouts), unchanged_(unchanged) {}

  /// Gives `take` the items of each pair, once. Libraries come last.
  void read(const std::vector<FilePair>& pairs, const Take& take);

 private:
  using Files = OldAndNew<std::shared_ptr<FileVersion>>;

  Files open(const FilePair& pair, Auxiliaries auxiliaries) const;
  void note_imports(Version version, const scribble::ModuleRef& importer);
  void note_runs(Version version, const scribble::ModuleRef& runner);
  bool is_accounted_for(const Files& files);
  bool is_imported(const Files& files) const;
  /// The protocols of a library that nothing ran on the old side, and new ones that nothing runs.
  OldAndNew<std::list<Item>> not_run(const Files& files, std::size_t number) const;

  const OldAndNew<OpenCheckout>& checkouts_;
  Unchanged& unchanged_;
  std::size_t count_ = 0;
  /// The modules that a file with a protocol of its own imports, directly or not.
  OldAndNew<std::set<std::filesystem::path>> reached_;
  /// The protocols that those files run, by their module and name.
  OldAndNew<std::set<std::pair<std::filesystem::path, std::string>>> run_;
};

}  // namespace lc
