
#include "regression/pairing.hpp"

#include <algorithm>
#include <map>

#include "text/files.hpp"

namespace lc {
namespace {

namespace fs = std::filesystem;

bool is_folder(const fs::path& path) {
  std::error_code ignored;
  return path != "-" && fs::is_directory(path, ignored);
}

fs::path resolved(const fs::path& path) {
  std::error_code ignored;
  const fs::path whole = fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  return whole.has_filename() ? whole : whole.parent_path();
}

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

Result<std::vector<FilePair>> pair_files(const OldAndNew<fs::path>& tops,
                                         const std::optional<std::string>& protocol) {
  if (is_folder(tops.before) != is_folder(tops.after)) {
    const fs::path& other = is_folder(tops.before) ? tops.after : tops.before;
    std::error_code ignored;
    return bad_input(other.string() + (other == "-" || fs::exists(other, ignored)
                                           ? ": is no folder; give two files or two folders"
                                           : ": there is no such folder"));
  }
  if (!is_folder(tops.before))
    return std::vector<FilePair>{
        {display_name(tops.after), {InputFile{tops.before}, InputFile{tops.after}}}};
  std::map<fs::path, FilePair> pairs;
  for (const Version version : kVersions) {
    scribble::Library library;
    for (InputFile& file : list_folder(tops[version], library, protocol).files) {
      const fs::path inside = file.path.lexically_relative(tops[version]);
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

std::vector<fs::path> import_paths_for(Version version, const OldAndNew<fs::path>& tops,
                                       const std::vector<fs::path>& roots) {
  // The two checkouts: what is left of the paths without their common ending.
  OldAndNew<fs::path> sides;
  for (const Version each : kVersions)
    sides[each] = is_folder(tops[each]) ? resolved(tops[each]) : resolved(tops[each]).parent_path();
  while (sides.before != sides.after && sides.before.filename() == sides.after.filename())
    sides = {sides.before.parent_path(), sides.after.parent_path()};
  const fs::path& own = sides[version];
  const fs::path& other = sides[version == Version::Old ? Version::New : Version::Old];
  std::vector<fs::path> paths;
  for (const fs::path& root : roots) {
    const fs::path whole = resolved(root);
    const bool is_others = lies_in(whole, other) && !(lies_in(whole, own) && lies_in(own, other));
    if (const fs::path twin = own / whole.lexically_relative(other); is_others && is_folder(twin)) {
      paths.push_back(twin);
    } else {
      paths.push_back(!is_folder(root) && is_folder(tops[version] / root) ? tops[version] / root
                                                                          : root);
    }
  }
  if (is_folder(tops[version])) paths.push_back(tops[version]);
  return paths;
}

}  // namespace lc
