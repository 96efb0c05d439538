#include "formats/loading/folders.hpp"

#include <algorithm>
#include <set>

#include "base/text/encoding.hpp"
#include "scribble/reading/scribble_reader.hpp"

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

void find_files(const FileTree& tree, const std::filesystem::path& top,
                std::vector<InputFile>& files) {
  namespace fs = std::filesystem;
  std::set<fs::path> listed;
  // Real folders before linked ones, so that a file is found under its own name if it can be.
  std::set<std::pair<bool, fs::path>> unlisted{{false, top}};
  while (!unlisted.empty()) {
    const auto [is_linked, folder] = unlisted.extract(unlisted.begin()).value();
    if (!listed.insert(tree.find(folder).real).second) continue;
    const Result<std::vector<FileTree::Entry>> entries = tree.list(folder);
    if (!entries) {
      files.push_back({folder, "cannot list the folder: " + entries.error().message});
      continue;
    }
    for (const auto& [path, type, is_link] : *entries) {
      if (is_litter(path.filename().string())) continue;
      if (type == FileTree::Type::Folder) {
        unlisted.emplace(is_linked || is_link, path);
      } else if (format_by_extension(path)) {
        files.push_back({path, type == FileTree::Type::Other
                                   ? "is a pipe, a socket or a device, not a file"
                                   : ""});
      }
    }
  }
}

Listing list_folder(const std::filesystem::path& top, LoadOptions options) {
  Listing listing{files_under(top, {})};
  listing.libraries = std::erase_if(listing.files, [&](const InputFile& file) {
    if (format_by_extension(file.path) != InputFormat::Scribble) return false;
    if (!options.scribble.library) options = options.sharing_imports();
    Result<Source> source = file.read();
    return source &&
           has_only_auxiliaries(options.scribble.library->parse(std::move(*source), file.path),
                                options.scribble.protocol);
  });
  return listing;
}

}  // namespace

Result<Source> InputFile::read(const FileTree& files) const {
  if (!problem.empty()) return bad_input(on_one_line(files.name_of(path)) + ": " + problem);
  return files.source(path);
}

Result<Loaded> InputFile::load(const LoadOptions& options) const {
  return read().and_then(
      [&](Source source) { return load_protocol(std::move(source), path, options); });
}

std::vector<InputFile> files_under(const std::filesystem::path& top, const FileTree& tree) {
  std::vector<InputFile> files;
  find_files(tree, top, files);
  std::ranges::sort(files, {}, &InputFile::path);
  return files;
}

Listing expand_folders(const std::vector<std::filesystem::path>& paths,
                       const LoadOptions& options) {
  Listing all;
  for (const std::filesystem::path& path : paths) {
    if (!FileTree().is_folder(path)) {
      all.files.push_back({path});
      continue;
    }
    const Listing listing = list_folder(path, options);
    all.files.insert(all.files.end(), listing.files.begin(), listing.files.end());
    all.libraries += listing.libraries;
    if (listing.files.empty() && listing.libraries == 0)
      all.files.push_back({path, "the folder holds no .lgt, .scr or .nuscr file"});
  }
  return all;
}

}  // namespace lc
