"""No output destroys a user's file, and no run is wasted on an output that cannot be written."""
import os
import pty
import signal
import subprocess
import termios
import unittest

from harness import EXAMPLES, CommandTest

STRANDED = (EXAMPLES / "stranded.lgt").read_text()


class Outputs(CommandTest):
    def test_no_report_replaces_an_input_or_a_protocol_file(self):
        files = [self.write(name, STRANDED) for name in ("a.lgt", "b.lgt", "c.txt")]
        (self.folder / "link.xml").symlink_to("a.lgt")
        for victim in ("a.lgt", "b.lgt", "c.txt", "link.xml"):
            for command in (["verify", "b.lgt", "--junit"], ["verify", "b.lgt", "--dot"], ["fuzz", "--junit"],
                            ["exhaust", "--junit"], ["equiv", "b.lgt", "b.lgt", "--dot"], ["experiment", "b.lgt", "--out"],
                            ["convert", "b.lgt", "--to", "dot", "--out"], ["lighten", "b.lgt", "--to", "latex", "--out"]):
                self.refuses("would be replaced", *command, victim)
        self.refuses("another output", "verify", "b.lgt", "--junit", "same", "--dot", "./same")
        self.assertEqual({file.read_text() for file in files}, {STRANDED})
        self.run_command(0, "lighten", "a.lgt", "--out", "a.lgt")
        self.assertNotIn(": no()", files[0].read_text())

    def test_merge_replaces_no_shard(self):
        one, two = (self.write(f"{k}.json", self.run_command(0, "fuzz", "--seed", 1, "--cases", 50, "--shard", f"{k}/2")[0]) for k in (1, 2))
        self.refuses("a shard's result", "merge", "--junit", one, two)

    def test_standard_output_is_written_to_where_it_stands(self):
        log = self.write("log", "before\n")
        with log.open("a") as appended:
            self.run_command(0, "verify", EXAMPLES / "gift.lgt", "--junit", "/dev/stdout", stdout=appended)
        self.assertRegex(log.read_text(), r"(?s)\Abefore\n<\?xml.*</testsuites>\n.*holds")

    def test_a_pipe_is_written_to(self):
        os.mkfifo(self.folder / "pipe")
        process = self.start("convert", EXAMPLES / "gift.lgt", "--to", "dot", "--out", "pipe")
        self.assertIn("digraph", (self.folder / "pipe").read_text())
        process.communicate()
        self.assertTrue((self.folder / "pipe").is_fifo())

    def test_an_unwritable_output_is_found_before_the_run(self):
        for command in (["fuzz", "--time", 1e6, "--junit"], ["experiment", "--repeats", 10**8, "--out"]):
            for path in ("missing/report", "."):
                self.assertIn("cannot write", self.run_command(4, *command, path)[1])

    def test_paths_are_taken_as_typed(self):
        self.write("old", "not a protocol")
        for name in ("[old]", "[a,b]", "++", "%%"):
            self.write(name, STRANDED)
            self.assertEqual(self.run_json(0, "verify", name)["files"][0]["file"], name)

    def test_an_interrupt_ends_a_run_that_is_stuck(self):
        os.mkfifo(self.folder / "never.lgt")
        for command, status in (("verify", 3), ("lighten", -signal.SIGTERM)):
            process = self.start(command, "never.lgt")
            with (self.folder / "never.lgt").open("w"):
                process.terminate()
                self.assertIn("interrupted", process.stderr.readline())
                process.communicate()
            self.assertEqual(process.returncode, status)

    def test_progress_fits_the_terminal_and_tells_the_time_left(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        termios.tcsetwinsize(theirs, (24, 30))
        process = self.start("exhaust", "--size", 4, stderr=theirs, stdout=subprocess.DEVNULL)
        os.close(theirs)
        shown = ""
        while shown.count("left") < 2:
            shown += os.read(ours, 4096).decode()
        process.kill()
        process.communicate()
        self.assertRegex(shown, r"432 million(?s:.*)\d+%, about \d+ \w+ left")
        self.assertLess(max(map(len, shown.split("\n")[-1].split("\r"))), 30)


if __name__ == "__main__":
    unittest.main()
