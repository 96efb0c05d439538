"""`diff --against` passes nothing that it did not see, whatever git has been told to do."""
import random
import re
import unittest

from git_harness import BUMPED, PLAIN, GitTest
from harness import in_bulk


class GitGate(GitTest):
    def test_the_revision_is_the_current_repositorys_though_the_path_is_a_submodule(self):
        self.shell(0, BUMPED)
        for path in ("protocols/shared", "protocols/shared/P.nuscr"):
            self.assertIn("old: A->B:a()", self.shell(1, f"cd r; gate HEAD~ {path}"))

    def test_a_submodule_that_cannot_be_seen_fails_with_the_cause(self):
        self.shell(0, BUMPED)
        for script, cause in (("git clone -q r b; cd b; gate HEAD~ protocols", "is not checked out"),
                              ("cd b; gate HEAD~ protocols/shared/P.nuscr", "lies in"),
                              ("cd r; git -C protocols/shared checkout -q v1; gate HEAD~ protocols", "is not checked out"),
                              ("cd r; git rm -qf protocols/shared; gate HEAD protocols", "is gone")):
            self.assertIn(cause, self.shell(2, script))
        self.shell(0, "cd b; gate HEAD protocols")

    def test_a_submodule_that_only_moves_is_the_same(self):
        self.assertIn("moved from shared/P.nuscr", self.shell(0, BUMPED + "git mv protocols/shared protocols/common; gate HEAD protocols"))

    def test_an_import_may_lie_in_a_submodule_that_cannot_be_seen(self):
        self.shell(0, BUMPED + "mkdir app; (echo 'import P;'; p m M) >app/M.scr; save; git -C protocols/shared checkout -q main; save")
        self.shell(2, "git clone -q r b; cd b; gate HEAD~ app --import-path protocols/shared")

    def test_an_accept_line_stands_for_one_pair_of_commits(self):
        self.shell(0, BUMPED + "cd ..; git clone -q r b; cd b; gate HEAD~ protocols | grep ^accept >../agreed")
        self.shell(0, "cd b; gate HEAD~ protocols --accept ../agreed")
        self.shell(0, "cd r; git -C protocols/shared checkout -q main; save")
        self.shell(2, "cd b; git pull -q; gate HEAD~2 protocols --accept ../agreed")

    def test_a_hook_may_change_folder_in_any_work_tree(self):
        self.shell(0, PLAIN + """git worktree add -q ../linked
printf '#!/bin/sh\\ncd protocols && lightcheck diff --against HEAD P.nuscr\\n' >.git/hooks/pre-commit; chmod +x .git/hooks/pre-commit""")
        for tree in ("r", "linked"):
            self.shell(0, f"cd {tree}; save")
            self.assertIn("P: breaking", self.shell(1, f"cd {tree}; p b >protocols/P.nuscr; git commit -qam broken"))

    def test_a_repository_may_be_kept_apart_from_its_work_tree(self):
        self.shell(0, PLAIN + "mv .git ../store; p b >protocols/P.nuscr")
        for variables in ("GIT_DIR=../store", "GIT_DIR=../store GIT_WORK_TREE=."):
            self.assertIn("P: breaking", self.shell(1, f"cd r; {variables} gate HEAD protocols"))

    def test_a_new_path_is_compared_with_what_has_vanished(self):
        self.assertIn("P: added", self.shell(0, PLAIN + "cp -r protocols specs; gate HEAD specs"))
        self.assertIn("same; moved from ../protocols/P.nuscr", self.shell(0, "cd r; rm -r protocols; gate HEAD specs"))
        self.assertIn("P: breaking", self.shell(1, "cd r; p b >specs/P.nuscr; gate HEAD specs"))
        self.assertIn("P: breaking: the protocol was removed", self.shell(1, "cd r; p b Q >specs/P.nuscr; gate HEAD specs"))
        self.shell(0, "cd r; gate HEAD specs --exclude protocols")

    def test_a_copy_or_a_namesake_hides_no_protocol_that_has_moved_in(self):
        self.shell(1, PLAIN + "mv protocols archive; mkdir specs; p b >specs/P.nuscr; gate HEAD specs")

    def test_what_happens_outside_a_path_that_is_not_new_does_not_count(self):
        self.shell(0, PLAIN + "mkdir b; p b Main >b/Main.nuscr; save; git mv b c; p n Main >protocols/New.nuscr; gate HEAD protocols")

    def test_a_new_folder_is_not_charged_with_what_is_not_checked_out(self):
        self.shell(0, PLAIN + "git sparse-checkout set c; mkdir c; p n N >c/N.nuscr; gate HEAD c")
        self.assertIn("P: breaking", self.shell(1, "cd r; git rm -q --sparse protocols/P.nuscr; gate HEAD c"))

    def test_a_bare_pattern_excludes_nothing_above_the_path(self):
        self.shell(0, PLAIN + "mkdir test; git mv protocols test/p; save; p b >test/p/P.nuscr")
        for path in ("test/p", "test/p/P.nuscr", "test"):
            for pattern in ("test", "test/", "./test", "t*"):
                self.shell(1, f"cd r; gate HEAD {path} --exclude '{pattern}'")
            self.shell(0, f"cd r; gate HEAD {path} --exclude test/p; gate HEAD {path} --exclude 'P.*'")

    def test_both_sides_import_what_git_ignores_but_it_hides_no_edit(self):
        module = """t() { mkdir -p $1; echo "module T; data <java> \\"$2\\" as Amount;" >$1/T.scr; }; """
        self.shell(0, PLAIN + module + """echo gen >.gitignore; t gen Long
echo 'module App; import T; global protocol Q(role A, role B) { m(T.Amount) from A to B; }' >protocols/App.scr; save
lightcheck diff --against HEAD protocols --import-path gen""")
        self.shell(1, module + "cd r; rm -r gen; t lib Long; ln -s lib gen; save; t lib Text; gate HEAD protocols --import-path gen")
        self.shell(1, module + "cd r; rm -r gen lib; t gen Text; gate HEAD protocols --import-path gen --import-path lib")

    def test_all_that_git_says_is_shown(self):
        self.assertIn("'v1' is ambiguous", self.shell(0, PLAIN + "git tag v1; git branch v1; gate v1 protocols"))
        self.assertIn("safe.directory", self.shell(2, "cd r; GIT_TEST_ASSUME_DIFFERENT_OWNER=1 gate HEAD protocols"))

    def test_the_advice_for_a_clone_that_lacks_the_revision_works(self):
        self.shell(0, PLAIN + "git checkout -qb work; save")
        for name, option in (("shallow", "--depth=1"), ("single", "--single-branch")):
            advice = re.search("`(.*)`", self.shell(2, f'git clone -q {option} "file://$TOP/r" {name}; cd {name}; gate origin/main .'))[1]
            self.shell(0, f'cd {name}; {advice}; gate origin/main .; gate "$(git merge-base origin/main HEAD)" .')

    def test_a_filter_that_is_not_installed_is_named(self):
        self.shell(0, PLAIN + "echo '*.nuscr filter=secret' >.gitattributes; echo 1234 >protocols/P.nuscr; save; gate HEAD .")
        self.assertIn("filter 'secret', which is not installed", self.shell(2, "cd r; echo 5678 >protocols/P.nuscr; gate HEAD ."))
        self.write("r/Q.scr", "version https://git-lfs.github.com/spec/v1")
        self.assertIn("is a Git LFS pointer", self.shell(2, "cd r; gate HEAD Q.scr"))

    def test_a_partial_clone_is_fetched_once(self):
        packs = "ls .git/objects/pack/*.pack | wc -l; "
        counts = self.shell(0, PLAIN + "for k in 1 2 3 4 5; do p m$k >P$k.nuscr; done; save; "
                            "for f in *.nuscr; do echo // >>$f; done; save; cd ..; "
                            f'git clone -q --filter=blob:none "file://$TOP/r" b; cd b; {packs} gate HEAD~ . >/dev/null; {packs}').split()
        self.assertEqual(int(counts[-1]), int(counts[-2]) + 1)

    def test_an_ignored_copy_is_no_protocol(self):
        self.shell(0, PLAIN + "echo target >.gitignore; save; cp -r protocols target; lightcheck diff --against HEAD .")
        self.assertIn("git ignores", self.shell(2, "cd r; gate HEAD target/P.nuscr"))
        self.assertIn("removed", self.shell(1, "cd r; rm protocols/P.nuscr; gate HEAD ."))

    def test_an_accept_line_is_the_same_for_every_path(self):
        self.shell(0, PLAIN + "p b >protocols/P.nuscr")
        lines = {self.shell(0, f"cd r/{folder}; gate HEAD {path} | grep ^accept")
                 for folder, path in ((".", "."), (".", "protocols"), (".", "protocols/P.nuscr"), ("protocols", "P.nuscr"))}
        self.assertEqual([line.split()[1] for line in lines], ["protocols/P.nuscr"])

    @in_bulk
    def test_no_move_and_no_way_of_calling_hides_a_break(self):
        chance = random.Random(1)
        for case in range(60):
            with self.subTest(case):
                script, call = random_history(chance)
                self.shell(0, script, f"case-{case}")
                self.assertRegex(self.shell((1, 2), call, f"case-{case}"), "breaking|this submodule")


def random_history(chance):
    """Commands that break a protocol among other changes, and then those that run the gate on the folder that has it."""
    in_submodule = chance.random() < 0.5
    script = ["git init -q -b main lib; cd lib; p a >P.nuscr; save; cd ..",
              "git init -q -b main r; cd r; mkdir protocols; echo target >.gitignore"]
    if chance.random() < 0.5:
        script.append(f"p z {chance.choice('PZ')} >protocols/Z.nuscr")
    script.append('git submodule add -q "file://$TOP/lib" protocols/own' if in_submodule else
                  "mkdir protocols/own; p a >protocols/own/P.nuscr")
    script.append("save; git tag before; mkdir target; cp protocols/own/P.nuscr target")
    top, own, file = "protocols", "own", chance.choice(["P.nuscr", "Q.nuscr", "P.scr"])
    script.append(f"rm protocols/own/P.nuscr; p b {chance.choice('PQ')} >protocols/own/{file}")
    if in_submodule:
        script.append("(cd protocols/own; save; git push -q origin HEAD:refs/heads/next)")
    if chance.random() < 0.4:
        own = "moved"
        script.append("git add -A; git mv protocols/own protocols/moved")
    if chance.random() < 0.4:
        top = "specs"
        script.append("git add -A; git mv protocols specs")
    if chance.random() < 0.2:
        script.append(f"mv {top}/{own} plain; git rm -qr --cached {top}/{own}; rm -f plain/.git; mkdir -p {top}; mv plain {top}/{own}")
    script.append("save")
    place = chance.choice(["cd r", "git clone -q r b; cd b", "git clone -q --recurse-submodules r b; cd b",
                           "git -C r worktree add -q ../b; cd b"])
    hook = chance.choice(["", "export GIT_DIR=$(git rev-parse --absolute-git-dir) GIT_INDEX_FILE=.git/index; "])
    call = chance.choice(["gate before .", f"gate before {top}", f"gate before {top}/{own}", f"gate before $PWD/{top}",
                          f"cd {top}; gate before .", f"cd {top}; gate before {own}/{file}"])
    return "\n".join(script), f"{place}; {hook}{call}"


if __name__ == "__main__":
    unittest.main()
