import shlex
import sys
import unittest

from harness import EXAMPLES, CommandTest, succeeds

SOURCE = (EXAMPLES / "lighten.py").read_text()
ANSWER = "        result = lighten(*parse(line))\n"
MODES = ([], ["--batch"])


class UnderTest(CommandTest):
    def copy(self, old="", new=""):
        self.assertIn(old, SOURCE)
        return shlex.join([sys.executable, "-S", str(self.write("copy.py", SOURCE.replace(old, new, 1)))])

    def copy_that(self, misbehaviour):
        """It misbehaves on any protocol with a choice."""
        return self.copy(ANSWER, f"        if '{{' in line: {misbehaviour}\n{ANSWER}")

    def counterexample(self, command, *options):
        return self.run_json(1, "fuzz", "--seed", 1, "--size", 6, "--under-test", command, *options)["counterexamples"][0]

    def test_the_example_passes(self):
        self.run_command(0, "fuzz", "--seed", 1, "--cases", 30, "--under-test", self.copy())
        self.run_command(0, "fuzz", "--seed", 1, "--cases", 3000, "--under-test", self.copy(), "--batch")
        self.run_command(0, "exhaust", "--size", 2, "--under-test", self.copy(), "--batch")
        self.run_command(0, "verify", EXAMPLES, "--under-test", self.copy(), "--batch")

    def test_a_wrong_copy_is_shrunk_through_the_command(self):
        for mode in MODES:
            found = self.counterexample(self.copy(' and t[3][0][1] == ""', ""), *mode)
            self.assertEqual((found["property"], found["input"], found["trace"]),
                             ("soundness", "main = a -> b : p(int). end\n", ["a->b:p(int)"]))

    def test_leaving_out_definition_2_is_noticed(self):
        lazy = self.copy("branch if involved else down_arrow(branch, site[2], declare)", "branch")
        summary = self.run_command(0, "fuzz", "--seed", 1, "--cases", 200, "--under-test", lazy, "--batch")[0]
        self.assertRegex(summary, "sound, but not the paper's function")
        self.assertEqual(self.counterexample(lazy, "--batch", "--property", "as-defined")["size"], 3)
        self.run_command(0, "fuzz", "--seed", 1, "--cases", 500, "--under-test", self.copy(), "--batch", "--property", "as-defined")

    def test_doing_nothing_is_compared_with_our_algorithms(self):
        for algorithm in ("safe", "faithful"):
            summary = self.run_command(0, "verify", EXAMPLES / "gift.lgt", "--algorithm", algorithm, "--under-test", "cat")[0]
            self.assertIn("the command removed 0 in all, and ours 3", summary)

    def test_shrinking_stays_with_the_first_crash(self):
        for mode in MODES:
            command = self.copy(ANSWER, "        sys.exit(7 if line.count('->') > 2 else 9)\n")
            found = self.run_json(1, "verify", EXAMPLES / "gift.lgt", "--under-test", command, *mode)["counterexamples"][0]
            self.assertEqual((found["reason"], found["size"]), ("the command crashed with exit status 7", 3))

    def test_a_failure_that_does_not_repeat_is_called_flaky(self):
        once = "if mkdir failed 2>/dev/null; then exit 5; fi; lightcheck lighten -"
        for command in (["fuzz", "--jobs", 1], ["verify", EXAMPLES / "gift.lgt"]):
            output, errors = self.run_command(3, *command, "--under-test", once)
            self.assertRegex(output, "the command is flaky.*exit status 5")
            self.assertIn("seen once", errors)
            (self.folder / "failed").rmdir()

    def test_a_crash_shows_standard_error(self):
        for mode in MODES:
            found = self.counterexample(self.copy_that("raise ValueError('no choices')"), *mode)
            self.assertEqual((found["property"], found["breakdown"], found["size"]), ("runs", "crash", 1))
            self.assertIn("ValueError: no choices", found["stderr"])

    def test_garbage_is_unreadable(self):
        for mode in MODES:
            found = self.counterexample(self.copy_that("print('<oops>', flush=True); continue"), *mode)
            self.assertEqual((found["breakdown"], found["output"], found["size"]), ("unreadable", "<oops>\n", 1))

    def test_endless_output_is_capped(self):
        self.assertIn("too much output", self.counterexample("yes")["reason"])

    def test_a_hang_times_out_and_leaves_no_child(self):
        for mode in MODES:
            found = self.counterexample("echo stuck >&2; sleep 1000 & echo $! >> children; wait", "--timeout", 0.3, *mode)
            self.assertEqual((found["breakdown"], found["stderr"]), ("timeout", "stuck\n"))

            self.assertIn("--timeout gives it longer", found["reason"])
        children = (self.folder / "children").read_text().split()
        self.assertTrue(children)
        self.wait_until(lambda: not any(succeeds(f"kill -0 {child}") for child in children))

    def test_a_batch_command_has_time_to_start(self):
        slow = f"sleep 2.5; exec python3 {EXAMPLES / 'lighten.py'}"
        self.run_command(0, "fuzz", "--seed", 1, "--cases", 20, "--jobs", 1, "--under-test", slow, "--batch", "--timeout", 2)

    def test_a_command_that_cannot_start_is_bad_usage(self):
        for mode in MODES:
            self.refuses("cannot start", "fuzz", "--under-test", "./no-such-program", *mode)
        self.refuses("cannot start", "verify", EXAMPLES, "--under-test", "./no-such-program")

    def test_doing_nothing_is_incomplete(self):
        self.assertEqual(self.counterexample("cat")["property"], "complete")

    def test_a_saved_header_never_runs_its_command(self):
        self.counterexample("touch ran\ncat", "--out", "saved")
        (self.folder / "ran").unlink()
        self.assertIn("--under-test", self.run_json(3, "replay", "saved")["files"][0]["reason"])
        self.assertFalse((self.folder / "ran").exists())
        self.run_command(1, "replay", "saved", "--under-test", "cat")
        self.run_command(0, "replay", "saved", "--under-test", self.copy())

    def test_a_replayed_command_is_held_to_the_algorithm_it_was_tested_as(self):
        needs_its_site = "a -> b : { p(). a -> c : q(). end, r(). a -> c : s(). c -> a : u(int). end }"
        self.run_command(1, "verify", "-", "--algorithm", "safe", "--under-test", "exit 1", "--out", "saved",
                         stdin=needs_its_site)
        mended = ["--under-test", "lightcheck lighten - --algorithm safe"]
        self.run_command(0, "replay", "saved", *mended)
        found = self.run_json(1, "replay", "saved", *mended, "--algorithm", "paper")["counterexamples"]
        self.assertEqual(found[0]["property"], "complete")


if __name__ == "__main__":
    unittest.main()
