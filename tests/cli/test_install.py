import re
import subprocess
import unittest

from harness import EXAMPLES, LIGHTCHECK, ROOT, CommandTest, has


class Install(CommandTest):
    def shell(self, *command, status=0):
        done = subprocess.run(command, cwd=self.folder, text=True, env=dict(self.environment, RC_PARAMS="seed=1"),
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertEqual(done.returncode, status, done.stdout)
        return done.stdout

    def test_the_installed_package_works_outside_the_checkout(self):
        prefix = self.folder / "prefix"
        examples = prefix / "share/doc/lightcheck/examples"
        self.shell("cmake", "--install", LIGHTCHECK.parent, "--prefix", prefix)
        self.assertIn("holds", self.shell(prefix / "bin/lightcheck", "verify", examples / "gift.scr"))
        self.environment.pop("LIGHTCHECK", None)
        with self.subTest("lightcheck-spin"):
            if not has("spin"):
                self.skipTest("needs spin")
            self.assertIn("holds", self.shell(prefix / "bin/lightcheck-spin", examples / "gift.scr"))
        self.assertIn(r"\-\-under\-test", (prefix / "share/man/man1/lightcheck.1").read_text())
        self.assertTrue((prefix / "share/man/man1/lightcheck-spin.1").exists())
        completed = self.shell("bash", "-c", "source prefix/share/bash-completion/completions/lightcheck; COMP_CWORD=3;"
                               "COMP_WORDS=(lightcheck fuzz --algorithm s); _lightcheck; echo ${COMPREPLY[*]}")
        self.assertEqual(completed, "safe\n")

        self.shell("cmake", "-S", examples / "consumer", "-B", "consumer", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.shell("cmake", "--build", "consumer")
        self.assertIn("PASSED", self.shell("consumer/my_lightening_test"))
        report = self.shell("consumer/my_lightening_test", "--gtest_also_run_disabled_tests", status=1)
        self.assertIn("counterexample to soundness-unfolded", report)
        self.assertIn("input (size 1)", report)

        self.shell("cmake", "-S", examples / "library", "-B", "library", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.shell("cmake", "--build", "library")
        self.assertRegex(self.shell("library/conjecture", status=1), "(?s)few-declarations: 2 added for 1.*2 of 2 saved files fail")
        self.assertRegex(self.shell("library/steps"), "^holds: 2000 cases")
        page = (prefix / "share/doc/lightcheck/docs/library.md").read_text()
        self.assertIn(self.shell("library/questions", examples / "gift.scr"), page)

    def test_the_manual_shows_only_code_that_is_compiled(self):
        compiled = "".join(path.read_text() for path in EXAMPLES.glob("*/*.cpp"))
        blocks = re.findall(r"```cpp\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.DOTALL)
        self.assertGreater(len(blocks), 3)
        for block in blocks:
            self.assertIn(block, compiled)


if __name__ == "__main__":
    unittest.main()
