// The files come from `git ls-tree` and `git cat-file`, which give what was committed. `git
// archive` would leave out what is marked `export-ignore`, and a checkout would touch the index.
//
// A submodule is either seen on both sides, or has one commit on both, or is unseen. The last is an
// error to whoever lists it, so it can never pass for an empty folder.
#include "diff/git/git_revision.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <unordered_map>

#include "base/support/shell.hpp"
#include "base/text/encoding.hpp"
#include "diff/git/work_tree.hpp"
#include "formats/loading/load.hpp"

namespace lc {
namespace {

namespace fs = std::filesystem;

/// Why the work tree does not show what became of a submodule that was at `old`; empty if it does.
std::string why_unseen(const WorkTree::Submodule& now, const std::string& old) {
  if (now.recorded == old || (now.git && (now.recorded.empty() || now.recorded == now.head)))
    return "";
  return "this submodule has a new commit, which is not checked out; run `git submodule update "
         "--init --recursive`";
}

class CommitTree : public FileTree {
 public:
  CommitTree(std::string revision, fs::path root, const fs::path& wanted,
             std::shared_ptr<const WorkTree> now)
      : revision_(std::move(revision)),
        now_(std::move(now)),
        root_(std::move(root)),
        wanted_(FileTree::find(wanted).real) {
    objects_[root_].type = Type::Folder;
  }

  /// The commit's files, and those of its submodules. What either side cannot see is hidden on
  /// both.
  Result<void> load(const Git& git, const std::string& commit, WorkTree& now) {
    if (Result<void> added = add_repository(git, root_, commit); !added) return added;
    // NOLINTNEXTLINE(modernize-loop-convert): a submodule may add further ones.
    for (std::size_t next = 0; next < submodules_.size(); ++next) {
      const fs::path path = submodules_[next];
      const std::string cause = add_submodule(path, now);
      if (!cause.empty()) hide(path, cause, now);
    }
    for (const auto& [path, submodule] : now.submodules()) {
      const std::string cause = why_unseen(submodule, "");
      if (!cause.empty() && std::ranges::count(submodules_, path) == 0) hide(path, cause, now);
    }
    return {};
  }

  /// By their absolute paths, each with the cause.
  const std::map<fs::path, std::string>& unseen() const { return unseen_; }

  Found find(const fs::path& path) const override {
    constexpr int kMostLinks = 40;
    std::error_code ignored;
    const fs::path whole = fs::absolute(path.empty() ? "." : path, ignored);
    std::deque<fs::path> rest(whole.begin(), whole.end());
    fs::path at;
    for (int links = 0; !rest.empty();) {
      const fs::path part = std::move(rest.front());
      rest.pop_front();
      if (part.empty() || part == ".") continue;
      const fs::path next = part == ".." ? at.parent_path() : at / part;
      const fs::path target = link_target(next);
      if (!target.empty() && ++links > kMostLinks) return {next, Type::Missing};
      if (target.empty()) at = next;
      rest.insert(rest.begin(), target.begin(), target.end());
    }
    if (is_on_disk(at)) return FileTree::find(at);
    const auto found = objects_.find(at);
    return {at, found == objects_.end() ? Type::Missing : found->second.type};
  }

  Result<std::vector<Entry>> list(const fs::path& folder) const override {
    const fs::path real = find(folder).real;
    if (!lies_in(real, root_)) return FileTree::list(folder);
    if (!objects_.contains(real)) return std::vector<Entry>();
    const Object& object = objects_.at(real);
    if (object.is_submodule && unseen_.contains(real)) return bad_input(unseen_.at(real));
    std::vector<Entry> entries;
    for (const std::string& name : object.children) {
      const Object& child = objects_.at(real / name);
      entries.push_back(
          {folder / name, child.is_link ? find(real / name).type : child.type, child.is_link});
    }
    return entries;
  }

  Result<std::string> bytes(const fs::path& path) const override {
    const auto [real, type] = find(path);
    if (is_on_disk(real)) return FileTree::bytes(real);
    if (type == Type::Folder && unseen_.contains(real)) return objects_.at(real).id;
    if (type != Type::File)
      return bad_input(on_one_line(name_of(path)) + ": is no file in that revision");
    return content_of(real);
  }

  std::string name_of(const fs::path& path) const override {
    const fs::path place = find(path.parent_path()).real / path.filename();
    if (!lies_in(place, root_)) return FileTree::name_of(path);
    return on_one_line(revision_ + ':' + place.lexically_relative(root_).string());
  }

 private:
  struct Repository {
    Git git;
    /// Where it was in the commit.
    fs::path root;
  };
  struct Object {
    Type type = Type::File;
    bool is_link = false;
    bool is_submodule = false;
    std::string id;
    std::size_t repository = 0;
    std::vector<std::string> children;
    std::optional<std::string> content;
  };

  // What git ignores has no old version, so both sides import the one that there is. But it must
  // not stand in for a module that used to be committed.
  bool is_on_disk(const fs::path& real) const {
    if (!lies_in(real, root_)) return true;
    if (objects_.contains(real) || !now_->is_ignored(real)) return false;
    if (now_->find(real).type != Type::File) return true;
    const std::string ending = '/' + real.filename().string();
    return std::ranges::none_of(objects_, [&](const auto& each) {
      return each.first.ends_with(ending) && now_->find(each.first).type == Type::Missing;
    });
  }

  Result<void> add_repository(const Git& git, const fs::path& root, const std::string& commit) {
    return git.list("ls-tree -r -t -z --full-tree " + commit)
        .map([&](const std::vector<std::string>& lines) {
          repositories_.push_back({git, root});
          for (const std::string& line : lines) add(line, repositories_.size() - 1);
        });
  }

  /// Returns why it is unseen, if it is.
  std::string add_submodule(const fs::path& path, const WorkTree& now) {
    const std::string commit = objects_.at(path).id;
    const auto counterpart = now.submodules().find(path);
    if (counterpart != now.submodules().end()) {
      const WorkTree::Submodule& submodule = counterpart->second;
      std::string cause = why_unseen(submodule, commit);
      if (!cause.empty() || !submodule.git || add_repository(*submodule.git, path, commit))
        return cause;
    }
    // It may have been moved.
    for (const auto& [place, other] : now.submodules()) {
      if (other.git && add_repository(*other.git, path, commit)) return "";
    }
    if (counterpart == now.submodules().end())
      return fmt::format("this submodule is gone, so its old commit {} cannot be read", commit);
    return fmt::format("this submodule lacks its old commit; run `git fetch origin {}` in it",
                       commit);
  }

  void hide(const fs::path& path, const std::string& cause, WorkTree& now) {
    unseen_[path] = cause;
    if (now.submodules().contains(path)) now.hide(path, cause);
  }

  /// From `mode type id<tab>path`.
  void add(std::string_view line, std::size_t repository) {
    const std::string_view head = line.substr(0, line.find('\t'));
    const fs::path path = repositories_[repository].root / line.substr(head.size() + 1);
    objects_[path.parent_path()].children.push_back(path.filename());
    Object& object = objects_[path];
    object.type = head.find(" blob ") == std::string_view::npos ? Type::Folder : Type::File;
    object.is_link = head.starts_with("120000");
    object.id = head.substr(head.rfind(' ') + 1);
    object.repository = repository;
    object.is_submodule = head.starts_with("160000");
    if (object.is_submodule) submodules_.push_back(path);
  }

  /// Empty if it is no link.
  fs::path link_target(const fs::path& path) const {
    std::error_code ignored;
    if (is_on_disk(path)) return fs::read_symlink(path, ignored);
    const auto found = objects_.find(path);
    return found != objects_.end() && found->second.is_link ? content_of(path).value_or("") : "";
  }

  // One batch for all that lies under the path to compare, and one for the protocols outside it.
  Result<std::string> content_of(const fs::path& real) const {
    Object& object = objects_.at(real);
    if (object.content) return *object.content;
    const bool is_outside = !lies_in(real, wanted_) && !object.is_link;
    std::vector<fs::path> batch;
    for (const auto& [name, each] : objects_) {
      if (each.content || each.type != Type::File || each.repository != object.repository) continue;
      if (&each == &object || each.is_link ||
          (format_by_extension(name) && (is_outside || lies_in(name, wanted_))))
        batch.emplace_back(name);
    }
    const Result<void> read = read_batch(repositories_[object.repository], batch);
    if (object.content) return *object.content;
    return bad_input(fmt::format("{}:{}: cannot be read; {}", on_one_line(revision_),
                                 on_one_line(real.lexically_relative(root_).string()),
                                 read ? "the repository lacks it" : read.error().message));
  }

  Result<void> read_batch(const Repository& repository, const std::vector<fs::path>& batch) const {
    const Git& git = repository.git;
    std::string request;
    std::vector<fs::path> places;
    for (const fs::path& path : batch) {
      request += objects_.at(path).id + '\n';
      places.push_back(git.root() / path.lexically_relative(repository.root));
    }
    // In a partial clone `cat-file` would fetch each by itself, and this fetches them all at once.
    if (git.ask("config --get-regexp '^remote[.].*[.]promisor$'"))
      static_cast<void>(git.run("pack-objects --quiet --stdout >/dev/null", request));
    const Result<std::string> answer = git.run("cat-file --batch", request);
    if (!answer) return pass_on(answer);
    const std::vector<std::string> filters = git.filters_of(places);
    std::string_view rest = *answer;
    for (std::size_t k = 0; k < batch.size(); ++k) {
      Object& object = objects_.at(batch[k]);
      // `id blob size`, then the content and a newline; or `id missing`.
      const std::string head(rest.substr(0, rest.find('\n')));
      rest.remove_prefix(std::min(rest.size(), head.size() + 1));
      if (head.find(" blob ") == std::string::npos) continue;
      std::string stored(rest.substr(0, std::stoul(head.substr(head.rfind(' ') + 1))));
      rest.remove_prefix(std::min(rest.size(), stored.size() + 1));
      // With `--batch --filters`, git would give the size from before the filter.
      const std::string place = shell_quoted(places[k].lexically_relative(git.root()).string());
      Result<std::string> content =
          filters[k].empty() || object.is_link
              ? std::move(stored)
              : git.run(fmt::format("cat-file --filters --path={} {}", place, object.id));
      if (!content) return pass_on(content);
      object.content = std::move(*content);
    }
    return {};
  }

  std::string revision_;
  std::shared_ptr<const WorkTree> now_;
  fs::path root_;
  fs::path wanted_;
  std::vector<Repository> repositories_;
  std::vector<fs::path> submodules_;
  std::map<fs::path, std::string> unseen_;
  /// By their absolute path.
  mutable std::unordered_map<std::string, Object> objects_;
};

}  // namespace

Result<OldAndNew<Checkout>> checkouts_against(const std::string& revision, const fs::path& path,
                                              const Git::Warn& warn) {
  const auto refusal = [](const std::string& cause) { return bad_input("--against: " + cause); };
  const std::string name = on_one_line(path.string());
  Result<Git> git = Git::around(path);
  if (!git)
    return refusal(
        fmt::format("cannot find the git repository of {}: {}", name, git.error().message));
  git->on_warning(warn);
  const fs::path& root = git->root();
  const auto [real, type] = FileTree().find(path);
  // Outside the work tree, the old side would be the new one.
  if (!lies_in(real, root))
    return refusal(
        fmt::format("{} is not in the repository at {}", name, on_one_line(root.string())));

  const auto now = std::make_shared<WorkTree>(*git);
  const auto old = std::make_shared<CommitTree>(revision, root, path, now);
  const Result<void> loaded = git->find_commit(revision).and_then([&](const std::string& commit) {
    return now->load().and_then([&] { return old->load(*git, commit, *now); });
  });
  if (!loaded) return refusal(loaded.error().message);
  if (type == FileTree::Type::File && now->is_ignored(real))
    return refusal(fmt::format("git ignores {}, so it has no revisions", name));
  for (const auto& [submodule, cause] : old->unseen()) {
    if (real != submodule && lies_in(real, submodule))
      return refusal(fmt::format("{} lies in {}: {}", name, old->name_of(submodule), cause));
  }
  return OldAndNew<Checkout>{{old, path, root}, {now, path, root}};
}

}  // namespace lc
