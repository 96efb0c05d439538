"""Other people's projections, and ours as data."""
import json
import os
import shlex
import sys
import unittest

from harness import EXAMPLES, LIGHTCHECK, ROOT, CommandTest, in_bulk

os.environ["LIGHTCHECK"] = str(LIGHTCHECK)
sys.path.append(str(ROOT / "scripts/benchmark"))
import projecting  # noqa: E402

FUZZ = ["fuzz", "--seed", 1, "--cases", 600]
PLAIN_MERGE = (projecting.HEADS, "    if s != t:\n")
LATE_MERGE = "a -> b : { p(). b -> c : x(int). b -> c : y(int). end, q(). b -> c : x(int). b -> c : z(int). end }"
LEFT_ONLY = projecting.FAULTS["a merge keeps only the left continuation"]
SITS_OUT = projecting.FAULTS["a role that sits out an inner loop ends"]


class Projections(CommandTest):
    def program(self, old="", new=""):
        self.write("project.py", projecting.planted(old, new))
        return ["--contract", "project", "--under-test", f"{shlex.quote(sys.executable)} -S -B project.py"]

    def test_the_full_merge_holds_and_refuses_only_loops(self):
        counts = self.run_json(0, *FUZZ, *self.program())["statistics"]
        self.assertTrue(200 < counts["projectable"] < 400, counts)
        self.assertEqual((counts["accepted"] + counts["refused_projectable"], counts["refused_without_rec"]), (counts["projectable"], 0))
        report = self.run_command(0, *FUZZ, *self.program())[0]
        self.assertRegex(report, r"(?s)accepted +\d+ cases.*came up .*sits out.*part late.*Each has a rec.*the program's reason")
        self.assertNotIn("never met", report)
        self.run_command(0, "exhaust", "--size", 2, *self.program())

    def test_the_plain_merge_holds_and_is_said_to_accept_less(self):
        self.assertIn("accepts less than the usual full merge", self.run_command(0, *FUZZ, *self.program(*PLAIN_MERGE))[0])
        found = self.run_json(1, *FUZZ, "--property", "accepts-projectable", *self.program(*PLAIN_MERGE))["counterexamples"]
        self.assertLessEqual(found[0]["size"], 3)

    @in_bulk
    def test_each_planted_fault_is_caught_small(self):
        for name, edit in projecting.FAULTS.items():
            self.assertIn(projecting.size_caught(projecting.planted(*edit), 1), range(7), name)

    def test_a_wrong_local_type_is_told_with_its_trace_and_duty(self):
        self.write("late.lgt", LATE_MERGE)
        report = self.run_command(1, "verify", "late.lgt", "--no-shrink", "--dot", "late.dot", "--junit", "late.xml",
                                  *self.program(*LEFT_ONLY))[0]
        self.assertIn("local type for c:\n    b ? x(int). b ? y(int). end\n"
                      "  after a->b:q() b->c:x(int)\n    it must receive z(int) from b\n"
                      "    but by that local type it would receive y(int) from b\n", report)
        self.assertIn("local type of c", (self.folder / "late.dot").read_text())
        self.assertIn('type="local-types"', (self.folder / "late.xml").read_text())

    def test_its_picture_marks_no_sites(self):
        self.write("late.lgt", LATE_MERGE.replace("x(int)", "x()"))
        self.run_command(1, "verify", "late.lgt", "--no-shrink", "--dot", "late.dot", *self.program(*LEFT_ONLY))
        self.assertNotIn("site", (self.folder / "late.dot").read_text())

    def test_a_wrong_acceptance_shows_two_traces_and_is_mended_by_a_refusal(self):
        self.write("loop.lgt", "rec t. a -> c : m(). rec u. a -> b : { p(). u, q(). t, r(). end }")
        report = self.run_command(1, "verify", "loop.lgt", "--out", "saved", "--dot", "loop.dot", *self.program(*SITS_OUT))[0]
        self.assertRegex(report, "(?s)refuses-unprojectable.*cannot tell these two traces apart")
        self.run_command(1, "replay", "saved", *self.program(*SITS_OUT)[2:])
        self.run_command(0, "replay", "saved", *self.program()[2:])
        self.run_command(3, "replay", "saved")

    def test_shards_make_the_whole_run(self):
        for status, edit in ((0, ()), (1, LEFT_ONLY)):
            command = [*FUZZ, "--keep-going", *self.program(*edit)]
            shards = [self.write(f"{k}.json", self.start(*command, "--shard", f"{k}/2").communicate()[0]) for k in (1, 2)]
            self.assertEqual(dict(self.run_json(status, "merge", *shards), seconds=0), dict(self.run_json(status, *command), seconds=0))

    def test_a_run_that_accepts_nothing_and_a_file_with_a_call_are_inconclusive(self):
        for answer in ("null", '{"refused": "no"}'):
            program = ["--contract", "project", "--under-test", f"while read -r line; do echo '{answer}'; done"]
            self.assertIn("accepted nothing", self.run_command(3, "fuzz", "--cases", 20, *program)[0])
            self.run_command(3, "verify", EXAMPLES / "gift.lgt", "--property", "refuses-unprojectable", *program)
        self.assertIn("it has a call", self.run_command(3, "verify", EXAMPLES / "gift_lightened.lgt", *self.program())[0])

    def test_options_about_lightening_are_refused(self):
        for options in (["--algorithm", "paper"], ["--mutant", "name-clash"], ["--check", "true"], ["--steps", 1], ["--property", "lemma"],
                        ["--dismissals"], ["--calls", 0.1]):
            self.refuses("--contract project", "fuzz", *options, *self.program())
        for option in ("--keep", "--erase"):
            self.refuses("--contract project", "verify", EXAMPLES / "gift.lgt", option, "no5", *self.program())
        self.refuses("needs --contract project", "fuzz", "--property", "local-types")
        self.refuses("measures lightenings", "experiment", "--contract", "project", "--program", "mine", "cat")

    def test_our_local_types_are_an_answer(self):
        self.write("late.lgt", LATE_MERGE)
        ours = {each["role"]: each["local"] for each in self.run_json(0, "project", "late.lgt")["projections"]}
        self.write("answer", json.dumps({"locals": ours}) + "\n")
        self.run_command(0, "verify", "late.lgt", "--contract", "project", "--under-test",
                         "read -r line; echo \"$line\" > asked; cat answer; read -r line")
        converted = json.loads(self.run_command(0, "convert", "late.lgt", "--to", "json")[0])
        self.assertEqual(json.loads((self.folder / "asked").read_text()),
                         {"op": "project", "type": converted[0]["body"], "roles": ["a", "b", "c"]})
        opening = [each for each in self.run_json(0, "project", EXAMPLES / "gift_lightened.lgt")["projections"] if "open " in each["type"]]
        self.assertEqual({each["local"] for each in opening}, {None})


if __name__ == "__main__":
    unittest.main()
