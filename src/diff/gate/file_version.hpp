#pragma once

#include <optional>
#include <string>

#include "diff/git/checkouts.hpp"
#include "formats/loading/folders.hpp"
#include "formats/loading/load.hpp"
#include "scribble/reading/library.hpp"

namespace lc {

/// One version of the files that are compared, which reads each module once.
struct OpenCheckout {
  /// Relative import paths that name no folder are tried under the top, and so is the top itself.
  OpenCheckout(Checkout where, LoadOptions how);

  scribble::Library& library() const { return *load.scribble.library; }
  const FileTree& files() const { return *checkout.files; }

  /// The same for one file, whichever folder around it was named. Nothing if it is not in the root.
  std::optional<std::string> name_in_root(const std::filesystem::path& file) const;

  Checkout checkout;
  LoadOptions load;
};

enum class Auxiliaries : std::uint8_t { LeftOut, Taken };

/// One version of a file, read as far as it can be.
struct FileVersion {
  FileVersion(const OpenCheckout& side, const InputFile& file, std::string shown_as,
              Auxiliaries auxiliaries = Auxiliaries::LeftOut);

  /// What a report calls it.
  std::string name;
  std::filesystem::path path;
  /// It declares only types, or auxiliary or local protocols, and none was asked for by name.
  bool is_library = false;
  /// For Scribble, even with errors.
  std::optional<scribble::ModuleRef> module;
  /// For `.lgt`. Neither is set if the file has no text.
  std::optional<Source> lgt;
  Result<ProtocolFile> protocols = bad_input("");

  /// Whether the error in `protocols` lies in something that it imports.
  bool imports_an_error() const {
    return module && (*module)->failing && (*module)->failing != module->id;
  }
};

}  // namespace lc
