
#include "cli/rewriting.hpp"
#include "base/support/wording.hpp"

#include <fmt/format.h>

#include "base/text/file_writing.hpp"
#include "base/text/files.hpp"
#include "cli/console.hpp"
#include "formats/editing/unified_diff.hpp"

namespace lc::cli {

Result<void> replace_file(const std::filesystem::path& file, const std::string& old,
                          const Revision& revision) {
  say_all(revision.remarks);
  if (revision.bytes == old) return {};
  const Result<std::string> now = read_bytes(file);
  if (!now || *now != old)
    return tool_failure(file.string() + ": has changed since it was read, so nothing was written");
  if (!revision.losses.empty()) {
    const Result<std::filesystem::path> copy = save_copy(file, old);
    if (!copy) return pass_on(copy);
    say(fmt::format("note: this cannot keep {}, so the old text is saved as {}",
                    joined(revision.losses, ", nor "), copy->string()));
  }
  std::error_code unknown;
  if (std::filesystem::hard_link_count(file, unknown) > 1 && !unknown)
    say("note: " + display_name(file) + " has other hard links, and they keep the old text");
  return write_file(file, revision.bytes);
}

std::string patch_for(const std::filesystem::path& file, const std::string& old,
                      const Revision& revision) {
  namespace fs = std::filesystem;
  say_all(revision.remarks);
  if (!revision.losses.empty())
    say("warning: the patch does not keep " + joined(revision.losses, ", nor "));
  if (revision.bytes == old) return "";
  // git follows no link, and leaves no folder upwards.
  std::error_code ignored;
  const fs::path real = fs::canonical(file, ignored);
  fs::path named = real.lexically_relative(fs::current_path(ignored));
  if (named.empty() || *named.begin() == "..") {
    named = real.filename();
    say("note: the file is not under this folder, so apply the patch in " +
        real.parent_path().string());
  }
  return unified_diff(old, revision.bytes, named.string());
}

}  // namespace lc::cli
