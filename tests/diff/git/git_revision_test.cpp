#include "diff/git/git_revision.hpp"

#include "base/process/child_process.hpp"
#include "base/support/shell.hpp"
#include "formats/loading/folders.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

class GitRevision : public testing::Test {
 protected:
  GitRevision() { shell("git init -q; mkdir p; echo old >p/a.lgt; save"); }

  void shell(const std::string& commands) const {
    constexpr double kSeconds = 100;
    const ChildProcess::Reply reply =
        ChildProcess(
            "set -e; cd " + shell_quoted(folder_.path.string()) +
            "; export GIT_CONFIG_GLOBAL=/dev/null; save() { git add -A; git -c user.name=t -c "
            "user.email=t@example.org commit -qm saved; }; " +
            commands)
            .exchange("", ChildProcess::Until::Exit, kSeconds, std::string().max_size());
    EXPECT_EQ(reply.status, 0) << reply.errors;
  }

  /// `name=bytes` for each protocol file of a version, or the name and its problem.
  std::vector<std::string> files(Version version) const {
    const Checkout side = checkouts_against("HEAD", folder_.path / "p").value()[version];
    std::vector<std::string> found;
    for (const InputFile& file : files_under(side.top, *side.files))
      found.push_back(file.path.filename().string() + '=' +
                      (file.problem.empty() ? side.files->bytes(file.path).value() : file.problem));
    return found;
  }

  void record_submodule(char digit) const {
    shell("mkdir -p p/sub; git update-index --add --cacheinfo 160000," + std::string(40, digit) +
          ",p/sub");
  }

 private:
  TemporaryFolder folder_;
};

TEST_F(GitRevision, HasTheCommittedBytesAndTheWorkTreeLessWhatIsIgnored) {
  shell("echo new >p/a.lgt; mkdir p/more; touch p/more/b.lgt p/more/c.lgt; echo c.lgt >.gitignore");
  EXPECT_THAT(files(Version::Old), ElementsAre("a.lgt=old\n"));
  EXPECT_THAT(files(Version::New), ElementsAre("a.lgt=new\n", "b.lgt="));
}

TEST_F(GitRevision, AppliesAFilter) {
  shell(
      "git config filter.b.clean base64; git config filter.b.smudge 'base64 -d'; echo '*.lgt "
      "filter=b' >.gitattributes; git add --renormalize .; save");
  EXPECT_THAT(files(Version::Old), ElementsAre("a.lgt=old\n"));
}

TEST_F(GitRevision, ASubmoduleThatIsNotCheckedOutIsEmptyOnlyWhileItsCommitStays) {
  record_submodule('1');
  shell("save");
  for (const Version version : kVersions) EXPECT_THAT(files(version), ElementsAre("a.lgt=old\n"));
  record_submodule('2');
  for (const Version version : kVersions)
    EXPECT_THAT(files(version), ElementsAre("a.lgt=old\n", HasSubstr("not checked out")));
}

}  // namespace
}  // namespace lc
