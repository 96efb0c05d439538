// The files come from `git ls-tree` and `git cat-file`, which give what was committed. `git
// archive` would leave out what is marked `export-ignore`, and a checkout would touch the index.
#include "regression/git_revision.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <unordered_map>

#include "formats/load.hpp"
#include "support/child_process.hpp"
#include "support/shell.hpp"
#include "text/encoding.hpp"

namespace lc {
namespace {

namespace fs = std::filesystem;

/// Runs git for one repository.
struct Git {
  /// The shell words before git's own arguments.
  std::string command;

  /// The error is the first line of what git said.
  Result<std::string> run(const std::string& arguments, std::string_view input = "") const {
    constexpr double kPatience = 1e9;
    constexpr int kNotFound = 127;
    ChildProcess::Reply reply =
        ChildProcess(fmt::format("export GIT_TERMINAL_PROMPT=0; {} {}", command, arguments))
            .exchange(input, ChildProcess::Until::Exit, kPatience, std::string().max_size());
    if (reply.end != ChildProcess::Reply::End::Exited || reply.signalled)
      return tool_failure("git was interrupted");
    if (reply.status == kNotFound) return bad_input("there is no git on the PATH");
    if (reply.status != 0)
      return bad_input("git says: " + on_one_line(reply.errors.substr(0, reply.errors.find('\n'))));
    return std::move(reply.output);
  }

  Result<std::string> ask(const std::string& arguments) const {
    return run(arguments).map([](std::string line) {
      if (line.ends_with('\n')) line.pop_back();
      return line;
    });
  }
};

class CommitTree : public FileTree {
 public:
  CommitTree(std::string revision, fs::path root, const fs::path& wanted)
      : revision_(std::move(revision)),
        root_(std::move(root)),
        wanted_(FileTree::find(wanted).real) {
    objects_[root_].type = Type::Folder;
  }

  /// The commit's files, and those of its submodules that are checked out.
  Result<void> load(const Git& git, const std::string& commit) {
    repositories_.push_back({git, root_, commit});
    for (std::size_t next = 0; next < repositories_.size(); ++next) {
      const Repository repository = repositories_[next];
      const Result<std::string> listing =
          repository.git.run("ls-tree -r -t -z --full-tree " + repository.commit);
      if (!listing && next == 0) return pass_on(listing);
      if (!listing) objects_[repository.root].problem = "the submodule lacks its old commit";
      for (std::string_view rest = listing ? std::string_view(*listing) : ""; !rest.empty();
           rest.remove_prefix(rest.find('\0') + 1))
        add(rest.substr(0, rest.find('\0')), next);
    }
    return {};
  }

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
    if (!lies_in(at, root_)) return FileTree::find(at);
    const auto found = objects_.find(at);
    return {at, found == objects_.end() ? Type::Missing : found->second.type};
  }

  Result<std::vector<Entry>> list(const fs::path& folder) const override {
    const fs::path real = find(folder).real;
    if (!lies_in(real, root_)) return FileTree::list(folder);
    const Object& object = objects_.at(real);
    if (!object.problem.empty()) return bad_input(object.problem);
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
    if (!lies_in(real, root_)) return FileTree::bytes(real);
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
    fs::path root;
    std::string commit;
  };
  struct Object {
    Type type = Type::File;
    bool is_link = false;
    std::string id;
    std::size_t repository = 0;
    std::vector<std::string> children;
    /// Why a folder cannot be listed.
    std::string problem;
    std::optional<std::string> content;
  };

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
    if (head.starts_with("160000") && FileTree::find(path / ".git").type != Type::Missing) {
      // A hook's environment names the outer repository.
      repositories_.push_back(
          {{"unset $(git rev-parse --local-env-vars); git -C " + shell_quoted(path.string())},
           path,
           object.id});
    }
  }

  /// Empty if it is no link.
  fs::path link_target(const fs::path& path) const {
    std::error_code ignored;
    if (!lies_in(path, root_)) return fs::read_symlink(path, ignored);
    const auto found = objects_.find(path);
    return found != objects_.end() && found->second.is_link ? content_of(path).value_or("") : "";
  }

  // One run of git for all that lies under the path to compare, and one for the modules outside it.
  Result<std::string> content_of(const fs::path& real) const {
    Object& object = objects_.at(real);
    if (object.content) return *object.content;
    const bool is_outside = !lies_in(real, wanted_) && !object.is_link;
    std::vector<Object*> batch;
    std::string request;
    for (auto& [name, each] : objects_) {
      if (each.content || each.type != Type::File || each.repository != object.repository) continue;
      const std::optional<InputFormat> format = format_by_extension(name);
      if (&each != &object && !each.is_link &&
          !(is_outside ? format == InputFormat::Scribble : format && lies_in(name, wanted_)))
        continue;
      batch.push_back(&each);
      request += each.id + '\n';
    }
    const Result<std::string> answer =
        repositories_[object.repository].git.run("cat-file --batch", request);
    std::string_view rest = answer ? std::string_view(*answer) : "";
    for (Object* const each : batch) {
      // `id blob size`, then the content and a newline; or `id missing`.
      const std::string head(rest.substr(0, rest.find('\n')));
      rest.remove_prefix(std::min(rest.size(), head.size() + 1));
      if (head.find(" blob ") == std::string::npos) continue;
      each->content = rest.substr(0, std::stoull(head.substr(head.rfind(' ') + 1)));
      rest.remove_prefix(std::min(rest.size(), each->content->size() + 1));
    }
    if (object.content) return *object.content;
    return bad_input(fmt::format("{}:{}: cannot be read; {}", on_one_line(revision_),
                                 on_one_line(real.lexically_relative(root_).string()),
                                 answer ? "the repository lacks it" : answer.error().message));
  }

  std::string revision_;
  fs::path root_;
  fs::path wanted_;
  std::vector<Repository> repositories_;
  /// By their absolute path.
  mutable std::unordered_map<std::string, Object> objects_;
};

Result<std::string> find_commit(const Git& git, const std::string& revision) {
  // In two steps, since a suffix would become a part of a revision such as `:/text`.
  Result<std::string> commit =
      git.ask("rev-parse --quiet --verify --end-of-options " + shell_quoted(revision))
          .and_then([&](const std::string& id) {
            return git.ask("rev-parse --quiet --verify " + shell_quoted(id + "^{commit}"));
          });
  if (commit && !commit->starts_with('^')) return commit;
  return bad_input(fmt::format(
      "git knows no commit '{}'{}", on_one_line(revision),
      git.ask("rev-parse --is-shallow-repository").value_or("") == "true"
          ? "; this clone is shallow, so fetch it first, as with `git fetch --unshallow`"
          : ""));
}

}  // namespace

Result<GitRevision> open_git_revision(const std::string& revision, const fs::path& path) {
  const FileTree disk;
  fs::path nearest = disk.find(path).real;
  while (!disk.is_folder(nearest) && nearest.has_relative_path()) nearest = nearest.parent_path();
  // A hook's GIT_DIR is relative to where the hook runs.
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing here changes the environment.
  const Git git{std::getenv("GIT_DIR") != nullptr ? "git"
                                                  : "git -C " + shell_quoted(nearest.string())};
  const Result<std::string> top = git.ask("rev-parse --show-toplevel");
  if (!top)
    return bad_input(fmt::format("--against: cannot find the git repository of {}: {}",
                                 on_one_line(path.string()), top.error().message));
  const fs::path root = disk.find(*top).real;
  // Outside the work tree, the old side would be the new one.
  if (!lies_in(nearest, root))
    return bad_input(fmt::format("--against: {} is not in the repository at {}",
                                 on_one_line(path.string()), on_one_line(*top)));
  const auto tree = std::make_shared<CommitTree>(revision, root, path);
  const Result<void> loaded = find_commit(git, revision).and_then([&](const std::string& commit) {
    return tree->load(git, commit);
  });
  if (!loaded) return bad_input("--against: " + loaded.error().message);
  return GitRevision{tree, root};
}

}  // namespace lc
