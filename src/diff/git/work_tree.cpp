#include "diff/git/work_tree.hpp"

#include <fmt/format.h>

#include "base/support/shell.hpp"
#include "base/text/encoding.hpp"

namespace lc {

Result<void> WorkTree::load() {
  seen_by_git_.insert(git_.root());
  for (std::vector<Git> unlisted{git_}; !unlisted.empty();) {
    const Git git = unlisted.back();
    unlisted.pop_back();
    if (Result<void> added = add_files(git, unlisted); !added) return added;
  }
  return {};
}

Result<void> WorkTree::add_files(const Git& git, std::vector<Git>& nested) {
  const auto tracked = git.list("ls-files -z --stage -t");
  const auto others = git.list("ls-files -z --others --exclude-standard");
  if (!tracked || !others) return pass_on(tracked ? others : tracked);
  // `status mode id stage<tab>path`
  for (const std::string& tagged : *tracked) {
    const std::string line = tagged.substr(2);
    const std::filesystem::path path = git.root() / line.substr(line.find('\t') + 1);
    const std::size_t id = line.find(' ') + 1;
    add_path(path);
    if (tagged.starts_with('S') && find(path).type == Type::Missing) not_checked_out_.insert(path);
    if (line.starts_with("160000"))
      add_submodule(path, line.substr(id, line.find(' ', id) - id), nested);
  }
  for (const std::string& name : *others) {
    const std::filesystem::path path = git.root() / name;
    // git does not look into a repository that it does not track, and lists just its folder.
    add_path(path.has_filename() ? path : path.parent_path());
    if (!path.has_filename()) add_submodule(path.parent_path(), "", nested);
  }
  return {};
}

void WorkTree::add_path(std::filesystem::path path) {
  while (seen_by_git_.insert(path).second) path = path.parent_path();
}

void WorkTree::add_submodule(const std::filesystem::path& path, const std::string& recorded,
                             std::vector<Git>& nested) {
  Submodule& submodule = submodules_[path] = {recorded};
  if (find(path / ".git").type == Type::Missing) return;
  const Git git = git_.nested_at(path);
  // With a `.git` that is no repository, git would answer for the one around it.
  if (find(git.ask("rev-parse --show-toplevel").value_or("/")).real != path) return;
  submodule.head = git.ask("rev-parse --quiet --verify HEAD").value_or("");
  submodule.git = git;
  nested.push_back(git);
}

void WorkTree::hide(const std::filesystem::path& submodule, const std::string& cause) {
  const auto& [recorded, head, git] = submodules_.at(submodule);
  unseen_[submodule] = {head.empty() || head == recorded ? recorded : recorded + head, cause};
}

Result<std::vector<FileTree::Entry>> WorkTree::list(const std::filesystem::path& folder) const {
  const std::filesystem::path real = find(folder).real;
  if (const auto unseen = unseen_.find(real); unseen != unseen_.end())
    return bad_input(unseen->second.cause);
  return FileTree::list(folder).map([&](std::vector<Entry> entries) {
    std::erase_if(entries,
                  [&](const Entry& entry) { return is_ignored(real / entry.path.filename()); });
    return entries;
  });
}

Result<std::string> WorkTree::bytes(const std::filesystem::path& path) const {
  const auto unseen = unseen_.empty() ? unseen_.end() : unseen_.find(find(path).real);
  return unseen == unseen_.end() ? FileTree::bytes(path) : unseen->second.commit;
}

std::string WorkTree::caveat(const std::filesystem::path& path) const {
  const std::string filter = git_.filters_of({find(path).real}).front();
  const auto has = [&](const std::string& part) {
    return git_.ask("config --get " + shell_quoted("filter." + filter + part)).has_value();
  };
  if (filter.empty() || has(".smudge") || has(".process")) return "";
  return on_one_line(fmt::format("{} is stored through git's filter '{}', which is not installed",
                                 name_of(path), filter));
}

}  // namespace lc
