#pragma once

#include <filesystem>
#include <string>

#include "diff/git/checkouts.hpp"
#include "diff/git/git.hpp"

namespace lc {

/// A path as it would be with that commit checked out, and as it is in the work tree. It changes
/// nothing there. The old files are for one thread at a time.
Result<OldAndNew<Checkout>> checkouts_against(const std::string& revision,
                                              const std::filesystem::path& path,
                                              const Git::Warn& warn = {});

}  // namespace lc
