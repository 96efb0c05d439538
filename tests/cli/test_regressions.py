import json
import signal
import unittest
from xml.etree import ElementTree

from harness import EXAMPLES, ROOT, CommandTest


class Regressions(CommandTest):
    def test_both_forms_are_saved_and_replay(self):
        self.run_command(1, "fuzz", "--seed", 5, "--mutant", "end-for-rec", "--out", "saved")
        files = sorted((self.folder / "saved").iterdir())
        self.assertEqual([file.suffixes for file in files], [[".original", ".lgt"], [".shrunk", ".lgt"]])
        for line in ["// format: 1", "// seed: 5", "// mutant: end-for-rec"]:
            self.assertIn(line, files[1].read_text().splitlines())
        self.assertEqual(len(self.run_json(1, "replay", "saved")["counterexamples"]), 2)
        self.run_command(0, "replay", "saved", "--algorithm", "paper")

    def test_a_large_case_replays_on_the_sample_that_found_it(self):
        self.run_command(1, "fuzz", "--seed", 379, "--size", 4000, "--exact-size", "--mutant", "hole-keeps-site",
                         "--property", "complete", "--shrink-time", 0.01, "--jobs", 1, "--out", "saved")
        original, = self.folder.glob("saved/*.original.lgt")
        self.assertTrue(self.run_json(1, "replay", original, "--no-shrink")["files"][0]["sampled"])
        # The sample of the run's own seed misses the site that fails.
        self.run_command(0, "replay", original, "--seed", 379)

    def test_notes_above_a_header_do_not_hide_it(self):
        stored, = (ROOT / "tests/data/format1").glob("*.shrunk.lgt")
        noted = self.write("noted.lgt", "\n// property: worth a look\n\n" + stored.read_text())
        self.assertEqual(self.run_json(1, "replay", noted)["files"][0]["properties"], ["projectable"])

    def test_fuzz_replays_its_folder_first(self):
        self.run_command(1, "fuzz", "--seed", 1, "--mutant", "end-for-rec", "--out", "saved")
        again = self.run_json(1, "fuzz", "--seed", 1, "--mutant", "end-for-rec", "--out", "saved")
        self.assertEqual((again["cases"], again["replayed"]), (0, 2))
        fixed = self.run_json(0, "fuzz", "--seed", 1, "--cases", 100, "--out", "saved")
        self.assertEqual((fixed["cases"], fixed["replayed"]), (100, 2))

    def test_fuzz_does_not_pass_over_a_saved_file_that_it_could_not_check(self):
        self.write("saved/long.lgt", "a -> b : p(). " + "a -> b : q(int). " * 600 + "end")
        self.run_command(0, "fuzz", "--seed", 1, "--cases", 100, "--out", "saved")
        bounded = self.run_json(3, "fuzz", "--seed", 1, "--cases", 100, "--max-states", 500, "--out", "saved")
        self.assertEqual(bounded["reason"], "1 of the saved files could not be checked")
        self.write("saved/bad.lgt", "a ->")
        result = self.run_json(2, "fuzz", "--seed", 1, "--cases", 100, "--out", "saved", "--junit", "report.xml")
        self.assertEqual(result["verdict"], "inconclusive")
        self.assertIsNotNone(ElementTree.parse(self.folder / "report.xml").find(".//error"))
        self.run_command(3, "merge", self.write("run.json", json.dumps(result)))

    def test_format_1_still_opens(self):
        stored = ROOT / "tests/data/format1"
        self.assertEqual(self.run_json(1, "replay", stored)["counterexamples"][0]["property"], "projectable")
        self.assertEqual(self.run_json(1, "merge", *stored.glob("fuzz-*.json"))["cases"], 11)
        self.assertEqual(len(self.run_json(0, "merge", *stored.glob("experiment-*.csv"))["rows"]), 6)

    def test_a_later_format_is_refused(self):
        later = self.write("later.lgt", "// lightcheck counterexample\n// format: 2\nend")
        self.assertIn("later version", self.run_command(2, "replay", later)[1])

    def test_verify_goes_on_past_a_bad_file(self):
        self.write("all/a <&> bad.lgt", "a -> \x01")
        self.write("all/b.lgt", (EXAMPLES / "gift.lgt").read_text())
        self.assertEqual(self.run_json(2, "verify", "all")["files"][1]["verdict"], "holds")
        self.write("all/deeper/c.lgt", (EXAMPLES / "stranded.lgt").read_text())
        self.run_command(1, "verify", "all", "--property", "projectable", "--junit", "report.xml")
        suite = ElementTree.parse(self.folder / "report.xml").find("testsuite")
        self.assertEqual([suite.get(name) for name in ("tests", "failures", "errors")], ["3", "1", "1"])
        self.assertEqual(suite[0].get("name"), "all/a <&> bad.lgt")

    def test_a_signal_ends_the_run_with_its_summary(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            process = self.start("fuzz", "--time", 1000, "--json", "--junit", "report.xml")
            process.stderr.readline()
            process.send_signal(number)
            result = json.loads(process.communicate()[0])
            self.assertEqual((process.returncode, result["verdict"], result["ending"]), (3, "inconclusive", "interrupted"))
            self.assertIsNotNone(ElementTree.parse(self.folder / "report.xml").find(".//error"))

    def test_a_failure_is_saved_before_shrinking_and_survives_a_signal(self):
        crashes_once_then_hangs = "mkdir once && exit 1; sleep 1000"
        process = self.start("fuzz", "--jobs", 1, "--under-test", crashes_once_then_hangs, "--timeout", 1000,
                             "--seed", 1, "--out", "saved", "--json")
        self.wait_until(lambda: list(self.folder.glob("saved/*.original.lgt")))
        process.terminate()
        found, = json.loads(process.communicate()[0])["counterexamples"]
        self.assertEqual((process.returncode, found["fully_shrunk"]), (1, False))


if __name__ == "__main__":
    unittest.main()
