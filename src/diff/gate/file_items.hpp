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
  bool is_accounted_for(const Files& files);

  const OldAndNew<OpenCheckout>& checkouts_;
  Unchanged& unchanged_;
  std::size_t count_ = 0;
  /// The modules that a file with a protocol of its own imports, directly or not.
  OldAndNew<std::set<std::filesystem::path>> reached_;
};

}  // namespace lc
