#pragma once

#include <filesystem>
#include <string>

#include "formats/editing/editable_text.hpp"

namespace lc::cli {

/// Puts the revision in place of the file, whose bytes were `old`. If it loses something, those are
/// first saved beside it.
Result<void> replace_file(const std::filesystem::path& file, const std::string& old,
                          const Revision& revision);

/// The same change as a patch, for `git apply` in the current folder.
std::string patch_for(const std::filesystem::path& file, const std::string& old,
                      const Revision& revision);

}  // namespace lc::cli
