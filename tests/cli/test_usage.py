import os
import pty
import re
import resource
import signal
import unittest

from harness import EXAMPLES, CommandTest, needs

GIFT = EXAMPLES / "gift.lgt"


class Usage(CommandTest):
    def test_every_command_has_help_with_an_example(self):
        commands = re.findall(r"^  ([a-z]+)  ", self.run_command(0, "--help")[0], re.MULTILINE)
        self.assertEqual(len(commands), 15)
        for command in commands:
            self.assertIn(f"lightcheck {command} ", self.run_command(0, command, "--help")[0].split("Examples")[1])

    def test_help_is_laid_out_alike_with_every_cli11(self):
        self.assertTrue(self.run_command(0, "diff", "--help")[0].startswith("""\
Say what an edit changed, and whose code it breaks
Usage: lightcheck diff [OPTIONS] OLD [NEW]

Positionals:
  OLD                     A protocol file, or a folder of them; with --against, the one to check
  NEW                     The same after the edit; one of two files may be -

Options:
  -h,--help               Print this help message and exit
  --against REV           Compare one file or folder with this git revision of it
  --fail-on NAME          Exit with 1 for any change (the default), or only for one that breaks.
                          One of: change, break
"""))

    def test_version(self):
        self.assertRegex(self.run_command(0, "--version")[0], r"^lightcheck \d+\.\d+\.\d+\n$")

    def test_a_mistyped_word_gets_a_suggestion(self):
        self.refuses("did you mean '--seed'", "fuzz", "--sede", "1")
        self.refuses("did you mean 'verify'", "verfy", GIFT)
        self.refuses("not one of paper, unfold, strict", "traces", GIFT, "--semantics", "lazy")
        self.refuses("no command")

    def test_numbers_are_plain_decimals_in_range(self):
        for option, value in [("--seed", "-1"), ("--seed", str(2**64)), ("--seed", "0x10"), ("--size", "0"),
                              ("--size", "1e3"), ("--roles", "1"), ("--jobs", "0"), ("--time", "nan"),
                              ("--shard", "4/3"), ("--shard", "0/3"), ("--shard", "3")]:
            self.refuses(f"{option}: '{value}' is not", "fuzz", option, value)
        self.assertEqual(self.run_json(0, "generate", "--seed", "010")["seed"], 10)

    def test_options_that_do_not_go_together(self):
        self.refuses("--under-test", "fuzz", "--batch")
        self.refuses("--seed", "fuzz", "--shard", "1/2")
        self.refuses("single steps", "fuzz", "--algorithm", "safe", "--property", "lemma")
        self.refuses("the protocol has 3", "lighten", GIFT, "--site", "4")
        self.refuses("no role 'nobody'", "project", GIFT, "--role", "nobody")

    def test_bad_files(self):
        self.refuses("No such file", "sites", "missing.lgt")
        self.refuses("is a folder", "sites", ".")
        self.refuses("empty", "sites", self.write("empty.scr", ""))
        self.refuses("holds no .lgt", "verify", self.write("nothing/here.txt", "").parent)

    def test_a_closed_pipe_ends_the_run_quietly(self):
        process = self.start("generate", "--seed", "1", "--count", 10**9)
        process.stdout.readline()
        process.stdout.close()
        self.assertEqual(process.stderr.read(), "")
        self.assertEqual(process.wait(), -signal.SIGPIPE)

    @needs("/dev/full")
    def test_a_full_disk_is_a_tool_failure(self):
        with open("/dev/full", "w") as full:
            self.assertIn("No space", self.run_command(4, "lighten", GIFT, stdout=full)[1])

    def test_a_failed_write_leaves_the_old_file(self):
        old = self.write("out.lgt", "end")
        self.run_command(4, "lighten", GIFT, "--out", old,
                         preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)))
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["end"])

    def test_progress_shows_only_on_a_terminal(self):
        self.assertEqual(self.run_command(0, "fuzz", "--seed", "1", "--time", "0.5")[1], "seed 1\n")
        screen, terminal = pty.openpty()
        process = self.start("fuzz", "--cases", 10**12, stderr=terminal)
        shown = b""
        while b" left" not in shown:
            shown += os.read(screen, 1000)
        process.terminate()
        process.communicate()
        self.assertNotIn(b"\x1b", shown)


if __name__ == "__main__":
    unittest.main()
