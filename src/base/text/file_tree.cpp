#include "base/text/file_tree.hpp"

#include <algorithm>

#include "base/text/files.hpp"

namespace lc {
namespace {

namespace fs = std::filesystem;

FileTree::Type type_of(fs::file_status status) {
  if (fs::is_regular_file(status)) return FileTree::Type::File;
  if (fs::is_directory(status)) return FileTree::Type::Folder;
  return fs::is_other(status) ? FileTree::Type::Other : FileTree::Type::Missing;
}

}  // namespace

FileTree::Found FileTree::find(const fs::path& path) const {
  std::error_code ignored;
  const fs::path whole = fs::absolute(path.empty() ? "." : path, ignored);
  fs::path real = fs::weakly_canonical(whole, ignored);
  if (real.empty()) real = whole.lexically_normal();
  return {real.has_filename() ? real : real.parent_path(), type_of(fs::status(whole, ignored))};
}

Result<std::vector<FileTree::Entry>> FileTree::list(const fs::path& folder) const {
  std::vector<Entry> entries;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::end(entry);
       entry.increment(error)) {
    std::error_code ignored;
    entries.push_back({entry->path(), type_of(entry->status(ignored)), entry->is_symlink(ignored)});
  }
  if (error) return bad_input(error.message());
  return entries;
}

Result<std::string> FileTree::bytes(const fs::path& path) const { return read_bytes(path); }

std::string FileTree::name_of(const fs::path& path) const { return display_name(path); }

Result<Source> FileTree::source(const fs::path& path) const {
  return bytes(path).and_then(
      [&](std::string read) { return make_source(std::move(read), name_of(path)); });
}

bool lies_in(const fs::path& path, const fs::path& folder) {
  return std::ranges::mismatch(folder, path).in1 == folder.end();
}

}  // namespace lc
