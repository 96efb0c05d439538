#pragma once

#include <optional>
#include <string>
#include <vector>

#include "diff/gate/exclusions.hpp"
#include "diff/gate/file_version.hpp"

namespace lc {

/// The two versions of a file. Only one of them need exist.
struct FilePair {
  /// Its path in the folder, or the new file as it was given.
  std::string name;
  OldAndNew<std::optional<InputFile>> files;
};

/// Two files pair. Those of two folders pair by their path in it, or failing that by their path
/// without the extension. If `may_be_missing`, a top that one version lacks counts as empty.
Result<std::vector<FilePair>> pair_files(const OldAndNew<OpenCheckout>& checkouts,
                                         Exclusions& exclusions, bool may_be_missing);

/// The same for the files of the root that are not under the top, and whose bytes differ.
std::vector<FilePair> pair_edited_files_outside(const OldAndNew<OpenCheckout>& checkouts,
                                                Exclusions exclusions);

}  // namespace lc
