
#include "diff/gate/file_pairing.hpp"

#include <algorithm>
#include <map>

#include "base/text/encoding.hpp"
#include "base/text/files.hpp"

namespace lc {
namespace {

namespace fs = std::filesystem;

// A file that was converted to another format is still the same file.
std::vector<FilePair> paired_across_formats(std::map<fs::path, FilePair> pairs) {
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
  std::vector<FilePair> result;
  result.reserve(pairs.size());
  for (auto& [path, pair] : pairs) result.push_back(std::move(pair));
  return result;
}

bool has_its_old_bytes(const OldAndNew<OpenCheckout>& checkouts, const FilePair& pair) {
  if (!pair.files.before || !pair.files.after) return false;
  const Result<std::string> before = checkouts.before.files().bytes(pair.files.before->path);
  const Result<std::string> after = checkouts.after.files().bytes(pair.files.after->path);
  return before && after && *before == *after;
}

}  // namespace

Result<std::vector<FilePair>> pair_files(const OldAndNew<OpenCheckout>& checkouts,
                                         Exclusions& exclusions, bool may_be_missing) {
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
  if (!is_folder.before && !is_folder.after) {
    const fs::path& top = checkouts.after.checkout.top;
    if (exclusions.leaves_out(checkouts.after, top, top.filename())) return std::vector<FilePair>();
    return std::vector<FilePair>{{name, tops}};
  }
  if (const Version other = is_folder.before ? Version::New : Version::Old;
      !is_folder[other] && tops[other])
    return bad_input(on_one_line(checkouts[other].files().name_of(tops[other]->path)) +
                     (exists[other] ? ": is no folder; give two files or two folders"
                                    : ": there is no such folder"));

  std::map<fs::path, FilePair> pairs;
  for (const Version version : kVersions) {
    if (!is_folder[version]) continue;
    const fs::path& top = checkouts[version].checkout.top;
    for (InputFile& file : files_under(top, checkouts[version].files())) {
      const fs::path inside = file.path.lexically_relative(top);
      if (exclusions.leaves_out(checkouts[version], file.path, inside)) continue;
      pairs[inside].name = inside.string();
      pairs[inside].files[version] = std::move(file);
    }
  }
  return paired_across_formats(std::move(pairs));
}

std::vector<FilePair> pair_edited_files_outside(const OldAndNew<OpenCheckout>& checkouts,
                                                Exclusions exclusions) {
  const Checkout& now = checkouts.after.checkout;
  const fs::path viewpoint = now.files->find(now.files->is_folder(now.top) ? now.top : ".").real;
  const auto is_in_sparse_part = [&](const fs::path& file) {
    return now.files->is_not_checked_out(checkouts.before.files().find(file).real);
  };
  std::map<fs::path, FilePair> pairs;
  for (const Version version : kVersions) {
    const auto& [files, top, root] = checkouts[version].checkout;
    const fs::path real_top = files->find(top).real;
    for (InputFile& file : files_under(root, *files)) {
      const fs::path name = file.path.lexically_relative(viewpoint);
      if (lies_in(files->find(file.path).real, real_top) || is_in_sparse_part(file.path) ||
          exclusions.leaves_out(checkouts[version], file.path, name))
        continue;
      pairs[name].name = name.string();
      pairs[name].files[version] = std::move(file);
    }
  }
  std::erase_if(pairs, [&](const auto& each) { return has_its_old_bytes(checkouts, each.second); });
  return paired_across_formats(std::move(pairs));
}

}  // namespace lc
