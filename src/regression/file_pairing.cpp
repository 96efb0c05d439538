
#include "regression/file_pairing.hpp"

#include <algorithm>
#include <map>

#include "text/encoding.hpp"
#include "text/files.hpp"

namespace lc {
namespace {

namespace fs = std::filesystem;

// A file that was converted to another format is still the same file.
void pair_across_formats(std::map<fs::path, FilePair>& pairs) {
  std::map<fs::path, OldAndNew<std::vector<fs::path>>> lonely;
  for (const auto& [path, pair] : pairs) {
    if (!pair.files.before || !pair.files.after)
      lonely[fs::path(path).replace_extension()][pair.files.before ? Version::Old : Version::New]
          .push_back(path);
  }
  for (const auto& [stem, paths] : lonely) {
    if (paths.before.size() == 1 && paths.after.size() == 1)
      pairs.at(paths.after.front()).files.before =
          pairs.extract(paths.before.front()).mapped().files.before;
  }
}

}  // namespace

Result<std::vector<FilePair>> pair_files(const OldAndNew<OpenCheckout>& checkouts,
                                         const std::optional<std::string>& protocol,
                                         bool may_be_missing) {
  OldAndNew<bool> is_folder{};
  OldAndNew<bool> exists{};
  OldAndNew<std::optional<InputFile>> tops;
  for (const Version version : kVersions) {
    const auto& [files, top, root] = checkouts[version].checkout;
    is_folder[version] = files->is_folder(top);
    exists[version] = top == "-" || files->find(top).type != FileTree::Type::Missing;
    if (exists[version] || !may_be_missing) tops[version] = InputFile{top};
  }
  const std::string name = display_name(checkouts.after.checkout.top);
  if (!tops.before && !tops.after)
    return bad_input(name + ": there is no such file or folder, here or in the revision");
  if (!is_folder.before && !is_folder.after) return std::vector<FilePair>{{name, tops}};
  if (const Version other = is_folder.before ? Version::New : Version::Old;
      !is_folder[other] && tops[other])
    return bad_input(on_one_line(checkouts[other].files().name_of(tops[other]->path)) +
                     (exists[other] ? ": is no folder; give two files or two folders"
                                    : ": there is no such folder"));

  std::map<fs::path, FilePair> pairs;
  for (const Version version : kVersions) {
    if (!is_folder[version]) continue;
    const fs::path& top = checkouts[version].checkout.top;
    for (InputFile& file : list_folder(top, checkouts[version].library(), protocol).files) {
      const fs::path inside = file.path.lexically_relative(top);
      pairs[inside].name = inside.string();
      pairs[inside].files[version] = std::move(file);
    }
  }
  if (pairs.empty())
    return bad_input("neither folder holds a .lgt, .scr or .nuscr file with a protocol");
  pair_across_formats(pairs);
  std::vector<FilePair> result;
  result.reserve(pairs.size());
  for (auto& [path, pair] : pairs) result.push_back(std::move(pair));
  return result;
}

}  // namespace lc
