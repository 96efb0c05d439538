#include "diff/git/git.hpp"

#include <fmt/format.h>

#include <cstdlib>

#include "base/process/child_process.hpp"
#include "base/support/shell.hpp"
#include "base/text/encoding.hpp"
#include "base/text/file_tree.hpp"

namespace lc {
namespace {

namespace fs = std::filesystem;

// A hook's variables describe the folder in which it was started. With GIT_DIR set, git takes
// whatever folder it runs in for the top of the work tree.
std::string git_in(const fs::path& folder) {
  return "unset GIT_DIR GIT_WORK_TREE GIT_IMPLICIT_WORK_TREE GIT_COMMON_DIR GIT_INDEX_FILE "
         "GIT_PREFIX; git -C " +
         shell_quoted(folder.string());
}

bool is_set(const char* variable) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing here changes the environment.
  return std::getenv(variable) != nullptr;
}

}  // namespace

Result<Git> Git::found_from(const fs::path& folder) {
  return Git(git_in(folder), folder)
      .ask("rev-parse --show-toplevel")
      .map([](const std::string& top) { return Git(git_in(top), FileTree().find(top).real); });
}

Result<Git> Git::named_by_environment() {
  const Git plain("git", {});
  const Result<std::string> top = plain.ask("rev-parse --show-toplevel");
  if (!top) return pass_on(top);
  return plain.ask("rev-parse --absolute-git-dir").map([&](const std::string& store) {
    return Git(fmt::format("{} --git-dir={} --work-tree=.", git_in(*top), shell_quoted(store)),
               FileTree().find(*top).real);
  });
}

Result<Git> Git::around(const fs::path& path) {
  if (is_set("GIT_WORK_TREE")) return named_by_environment();
  const FileTree disk;
  fs::path nearest = disk.find(path).real;
  while (!disk.is_folder(nearest) && nearest.has_relative_path()) nearest = nearest.parent_path();
  Result<Git> own = found_from(nearest);
  if (!own) return is_set("GIT_DIR") ? named_by_environment() : own;
  // A revision is one of the repository that the user is in, though the path be a submodule's.
  const fs::path here = disk.find(".").real;
  for (Result<Git> outer = own; outer;) {
    if (lies_in(here, outer->root())) return outer;
    const std::string above = outer->ask("rev-parse --show-superproject-working-tree").value_or("");
    if (above.empty()) break;
    outer = found_from(above);
  }
  return own;
}

Git Git::nested_at(const fs::path& root) const {
  Git nested("unset GIT_OBJECT_DIRECTORY; " + git_in(root), root);
  nested.on_warning(warn_);
  return nested;
}

Result<std::string> Git::run(const std::string& arguments, std::string_view input) const {
  constexpr double kPatience = 1e9;
  constexpr int kNotFound = 127;
  ChildProcess::Reply reply =
      ChildProcess(fmt::format("export GIT_TERMINAL_PROMPT=0; {} {}", command_, arguments))
          .exchange(input, ChildProcess::Until::Exit, kPatience, std::string().max_size());
  if (reply.end != ChildProcess::Reply::End::Exited || reply.signalled)
    return tool_failure("git was interrupted");
  if (reply.status == kNotFound) return bad_input("there is no git on the PATH");
  const std::string said = reply.errors.substr(0, reply.errors.find_last_not_of('\n') + 1);
  if (reply.status != 0) return bad_input("git says: " + said);
  if (!said.empty() && warn_) warn_("git says: " + said);
  return std::move(reply.output);
}

Result<std::string> Git::ask(const std::string& arguments) const {
  return run(arguments).map([](std::string line) {
    if (line.ends_with('\n')) line.pop_back();
    return line;
  });
}

Result<std::vector<std::string>> Git::list(const std::string& arguments,
                                           std::string_view input) const {
  return run(arguments, input).map([](const std::string& output) {
    std::vector<std::string> items;
    for (std::size_t at = 0; at < output.size(); at += items.back().size() + 1)
      items.push_back(output.substr(at, output.find('\0', at) - at));
    return items;
  });
}

Result<std::string> Git::find_commit(const std::string& revision) const {
  // In two steps, since a suffix would become a part of a revision such as `:/text`.
  Result<std::string> commit =
      ask("rev-parse --verify --end-of-options " + shell_quoted(revision))
          .and_then([&](const std::string& id) {
            return ask("rev-parse --quiet --verify " + shell_quoted(id + "^{commit}"));
          });
  if (commit && !commit->starts_with('^')) return commit;
  return bad_input(
      fmt::format("git knows no commit '{}'{}", on_one_line(revision), advice_on(revision)));
}

// A shallow clone mostly has one branch, and plain `git fetch --unshallow` brings no other.
std::string Git::advice_on(const std::string& revision) const {
  const std::string remotes = '\n' + run("remote").value_or("");
  if (remotes.size() == 1) return "";
  std::string remote = revision.substr(0, revision.find('/'));
  if (remotes.find('\n' + remote + '\n') == std::string::npos)
    remote = remotes.substr(1, remotes.find('\n', 1) - 1);
  const bool is_shallow = ask("rev-parse --is-shallow-repository").value_or("") == "true";
  return on_one_line(fmt::format(
      "; {}to fetch every branch, as {}/NAME, run `git fetch {}--tags {} {}`",
      is_shallow ? "this clone is shallow; " : "", remote, is_shallow ? "--unshallow " : "",
      shell_quoted(remote), shell_quoted("+refs/heads/*:refs/remotes/" + remote + "/*")));
}

std::vector<std::string> Git::filters_of(const std::vector<fs::path>& paths) const {
  std::string request;
  for (const fs::path& path : paths) request += path.lexically_relative(root_).string() + '\0';
  // For each: the path, the attribute and its value.
  const std::vector<std::string> answer =
      list("check-attr -z --stdin filter", request).value_or(std::vector<std::string>());
  std::vector<std::string> filters(paths.size());
  for (std::size_t k = 0; k < paths.size() && 3 * k + 2 < answer.size(); ++k) {
    const std::string& value = answer[3 * k + 2];
    if (value != "unspecified" && value != "unset" && value != "set") filters[k] = value;
  }
  return filters;
}

}  // namespace lc
