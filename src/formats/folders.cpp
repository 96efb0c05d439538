#include "formats/folders.hpp"

#include <algorithm>
#include <set>

#include "formats/load.hpp"

namespace lc {
namespace {

// Other hidden names may be the user's own, and are not passed over in silence.
bool is_litter(const std::string& name) {
  constexpr std::array<std::string_view, 9> kFolders = {
      "__MACOSX", ".AppleDouble", ".Trashes",          ".git", ".hg", ".svn",
      ".history", ".idea",        ".ipynb_checkpoints"};
  return name.starts_with("._") || name.starts_with(".#") || name.starts_with(".~") ||
         name.starts_with("~$") || std::ranges::count(kFolders, name) > 0;
}

void find_files(const std::filesystem::path& top, std::vector<InputFile>& files) {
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
      if (is_litter(entry->path().filename().string())) continue;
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

Listing list_folder(const std::filesystem::path& top, const std::optional<std::string>& protocol) {
  Listing listing;
  find_files(top, listing.files);
  listing.libraries = std::erase_if(listing.files, [&](const InputFile& file) {
    if (format_by_extension(file.path) != InputFormat::Scribble) return false;
    Result<Source> source = file.read();
    return source && is_scribble_library(std::move(*source), protocol);
  });
  std::ranges::sort(listing.files, {}, &InputFile::path);
  return listing;
}

Listing expand_folders(const std::vector<std::filesystem::path>& paths,
                       const std::optional<std::string>& protocol) {
  Listing all;
  for (const std::filesystem::path& path : paths) {
    std::error_code ignored;
    if (path == "-" || !std::filesystem::is_directory(path, ignored)) {
      all.files.push_back({path});
      continue;
    }
    const Listing listing = list_folder(path, protocol);
    all.files.insert(all.files.end(), listing.files.begin(), listing.files.end());
    all.libraries += listing.libraries;
    if (listing.files.empty() && listing.libraries == 0)
      all.files.push_back({path, "the folder holds no .lgt, .scr or .nuscr file"});
  }
  return all;
}

}  // namespace lc
