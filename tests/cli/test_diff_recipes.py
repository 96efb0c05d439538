"""The recipes of docs/regressions.md, run as they are written."""
import re
import unittest

from git_harness import BUMPED, GitTest
from harness import ROOT

PAGE = (ROOT / "docs/regressions.md").read_text()
ACCEPT = "| grep ^accept >agreed; mv agreed protocols/accepted.txt"


def block(start):
    return re.search(f"(?s)```sh\n({start}.*?)```", PAGE)[1]


class Recipes(GitTest):
    def test_the_hook_lets_a_team_begin_and_accept_a_break(self):
        self.write("hook", block("#!/bin/sh"))
        self.shell(0, """git init -q r; cd r; cp ../hook .git/hooks/pre-commit; chmod +x .git/hooks/pre-commit
touch README; save; echo more >README; save; mkdir protocols; p a >protocols/P.nuscr; save""")
        self.assertIn("P: breaking", self.shell(1, "cd r; p b >protocols/P.nuscr; save"))
        self.shell(0, f"cd r; save 2>&1 {ACCEPT}; save")
        self.assertIn("removed", self.shell(1, "cd r; rm -r protocols; save"))

    def test_the_job_sees_a_submodule_that_has_moved_on(self):
        depth, job = re.search(r"(?s)fetch-depth: (\d+).*- run: ([^\n]*)", PAGE).groups()
        shallow = "" if depth == "0" else f"--depth={depth} --shallow-submodules"
        self.shell(0, BUMPED + f'cd ..; git clone -q --recurse-submodules {shallow} "file://$TOP/r" ci; touch ci/protocols/accepted.txt')
        self.assertIn("P: breaking", self.shell(1, f"cd ci; {job}"))
        self.shell(0, f"cd ci; {job} {ACCEPT}; {job}")

    def test_other_systems_fetch_enough_from_any_clone(self):
        self.shell(0, BUMPED + "git checkout -qb work; git branch -qf main HEAD~; touch protocols/accepted.txt; save")
        for name, options in (("full", ""), ("shallow", "--depth=1 --recurse-submodules --shallow-submodules")):
            script = f'git clone -q {options} "file://$TOP/r" {name}; cd {name}\n' + block("deepen=")
            self.assertIn("P: breaking", self.shell(1, script))


if __name__ == "__main__":
    unittest.main()
