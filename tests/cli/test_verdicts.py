"""Work that was not checked is never reported as passed."""
import os
import re
import shutil
import unittest

from harness import EXAMPLES, FAULTS, CommandTest

UNPROJECTABLE = "a -> b : s(). a -> b : { p(). a -> c : q(int). end, r(). end }"
SAVED = (FAULTS / "note_above_header.lgt").read_text()


class Verdicts(CommandTest):
    def test_a_property_that_was_skipped_makes_a_file_inconclusive(self):
        for needy in ("projectable", "order", "only-dismissals"):
            result = self.run_json(3, "verify", "-", "--property", needy, "--property", "soundness", stdin=UNPROJECTABLE)
            counts = result["statistics"]["properties"]
            self.assertEqual((result["statistics"]["skipped"], counts[needy]["skipped"], counts["soundness"]["checked"]), (1, 1, 1))
            self.assertIn(f"{needy} could not be checked", result["files"][0]["reason"])

    def test_exhaust_counts_its_skips(self):
        alone = self.run_json(0, "exhaust", "--size", 2, "--property", "projectable")
        both = self.run_json(0, "exhaust", "--size", 2, "--property", "projectable", "--property", "soundness")
        self.assertGreater(alone["statistics"]["skipped"], 0)
        self.assertEqual(both["statistics"]["properties"]["projectable"]["skipped"], alone["statistics"]["skipped"])
        self.assertEqual(both["statistics"]["properties"]["soundness"]["checked"], both["cases"])

    def test_a_saved_file_that_cannot_be_checked_is_not_replayed(self):
        self.write("saved/old.lgt", UNPROJECTABLE)
        result = self.run_json(3, "fuzz", "--algorithm", "safe", "--cases", 50, "--out", "saved")
        self.assertEqual((result["replayed"], result["replayed_unchecked"]), (0, 1))

    def test_replay_finds_a_header_however_it_is_laid_out(self):
        for text in (SAVED, SAVED.replace("// ", "//"), SAVED.replace("// ", "\t//   ").replace("k c", "k  c"),
                     SAVED.replace("// format", "/* a\nb */ // format")):
            found = self.run_json(1, "replay", self.write("case.lgt", text))["counterexamples"]
            self.assertEqual(found[0]["property"], "projectable")
        self.assertIn("has no header", self.run_command(0, "replay", EXAMPLES / "gift.lgt")[1])

    def test_replay_does_not_swap_a_property_for_others(self):
        case = self.write("case.lgt", SAVED.replace("property: projectable", "property: confluent"))
        self.assertIn("saved for confluent", self.run_command(3, "replay", case, "--algorithm", "safe")[0])

    def test_linked_folders_are_followed_once(self):
        self.write("elsewhere/bad.lgt", (EXAMPLES / "stranded.lgt").read_text())
        shutil.copy(EXAMPLES / "gift.lgt", self.write("top/gift.lgt", ""))
        (self.folder / "top/link").symlink_to("../elsewhere")
        (self.folder / "elsewhere/back").symlink_to("../top")
        files = self.run_json(1, "verify", "top", "--property", "projectable")["files"]
        self.assertEqual([each["file"] for each in files], ["top/gift.lgt", "top/link/bad.lgt"])

    def test_an_empty_folder_and_a_pipe_are_reported(self):
        (self.folder / "empty").mkdir()
        self.write("top/fine.lgt", "end")
        self.assertIn("empty: the folder holds no", self.run_command(2, "verify", "top", "empty")[1])
        os.mkfifo(self.folder / "top/pipe.lgt")
        for command in ("verify", "experiment"):
            self.assertIn("top/pipe.lgt: is a pipe", self.run_command(2, command, "top")[1])

    def test_each_protocol_of_a_file_is_checked(self):
        result = self.run_json(1, "verify", FAULTS / "two_protocols.scr", "--property", "projectable")
        self.assertEqual([each["verdict"] for each in result["files"]], ["holds", "counterexample"])
        self.assertIn("--protocol " + result["files"][1]["protocol"], result["counterexamples"][0]["reproduce"])

    def test_a_share_of_signals_is_met_or_said_to_be_out_of_reach(self):
        rows = self.run_json(0, "experiment", "--size", 200, "--signals", 0.3, "--repeats", 2, "--algorithm", "faithful")["rows"]
        self.assertEqual({(row["algorithm"], row["measured_signals"], row["order"]) for row in rows},
                         {("none", "0.3", "true"), ("faithful", "0.3", "true")})
        for command in ("generate", "experiment"):
            self.assertIn("cannot be reached", self.run_command(0, command, "--size", 2, "--signals", 0.3)[1])

    def test_the_summary_is_in_words_unless_verbose(self):
        plain = self.run_command(0, "fuzz", "--seed", 1, "--cases", 200, "--size", 1)[0]
        self.assertRegex(plain, "never met .*a trace inside a loop")
        self.assertNotIn("Definition 2", plain)
        self.assertIn("Definition 2", self.run_command(0, "fuzz", "--seed", 1, "--cases", 200, "--verbose")[0])

    def test_a_verdict_under_erase_says_what_was_hidden(self):
        haggle = EXAMPLES / "haggle.scr"
        erase = ["--erase", "notYet", "--erase", "nothing"]
        self.assertIn("hidden by --erase: notYet, nothing", self.run_command(0, "verify", haggle, *erase)[0])
        self.assertEqual(self.run_json(0, "verify", haggle, *erase)["files"][0]["hidden"], ["notYet", "nothing"])
        self.assertIn("--erase hid notYet, nothing", self.run_command(0, "equiv", haggle, haggle, *erase)[0])

    def test_a_loop_and_its_unrolling_are_said_to_be_strictly_equal(self):
        loops = [FAULTS / "harness/loop.lgt", FAULTS / "harness/loop_unrolled.lgt"]
        self.assertIn("equal under --semantics strict", self.run_command(1, "equiv", *loops)[1])
        self.assertEqual(self.run_command(1, "equiv", loops[0], EXAMPLES / "gift.lgt")[1], "")

    def test_a_junit_name_does_not_depend_on_the_seed(self):
        names = set()
        for seed in (1, 22):
            self.run_command(0, "fuzz", "--seed", seed, "--cases", 50, "--junit", "report.xml")
            names.update(re.findall('<testcase [^>]* name="([^"]*)"', (self.folder / "report.xml").read_text()))
        self.assertEqual(names, {"fuzz"})


if __name__ == "__main__":
    unittest.main()
