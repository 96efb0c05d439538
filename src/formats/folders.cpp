#include "formats/folders.hpp"

#include <algorithm>
#include <set>

#include "formats/load.hpp"

namespace lc {
namespace {

void list_folder(const std::filesystem::path& top, std::vector<InputFile>& files) {
  namespace fs = std::filesystem;
  std::set<fs::path> listed;
  // Real folders before linked ones, so that a file is found under its own name if it can be.
  std::set<std::pair<bool, fs::path>> unlisted{{false, top}};
  while (!unlisted.empty()) {
    const auto [is_linked, folder] = unlisted.extract(unlisted.begin()).value();
    std::error_code error;
    if (!listed.insert(fs::canonical(folder, error)).second && !error) continue;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::end(entry);
         entry.increment(error)) {
      std::error_code ignored;
      if (entry->is_directory(ignored)) {
        unlisted.emplace(is_linked || entry->is_symlink(ignored), entry->path());
      } else if (format_by_extension(entry->path())) {
        files.push_back({entry->path(), entry->is_other(ignored)
                                            ? "is a pipe, a socket or a device, not a file"
                                            : ""});
      }
    }
    if (error) files.push_back({folder, "cannot list the folder: " + error.message()});
  }
}

}  // namespace

Result<Source> InputFile::read() const {
  if (!problem.empty()) return bad_input(path.string() + ": " + problem);
  return read_source(path);
}

std::vector<InputFile> expand_folders(const std::vector<std::filesystem::path>& paths) {
  std::vector<InputFile> files;
  for (const std::filesystem::path& path : paths) {
    std::error_code ignored;
    if (path == "-" || !std::filesystem::is_directory(path, ignored)) {
      files.push_back({path});
      continue;
    }
    const auto mark = static_cast<std::ptrdiff_t>(files.size());
    list_folder(path, files);
    if (std::ssize(files) == mark)
      files.push_back({path, "the folder holds no .lgt, .scr or .nuscr file"});
    std::ranges::sort(files.begin() + mark, files.end(), {}, &InputFile::path);
  }
  return files;
}

}  // namespace lc
