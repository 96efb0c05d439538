"""Default fuzz reaches the inputs on which programs go wrong, and says what it reached."""
import hashlib
import json
import os
import sys
import unittest

from harness import LIGHTCHECK, ROOT, CommandTest, in_bulk

os.environ["LIGHTCHECK"] = str(LIGHTCHECK)
sys.path.append(str(ROOT / "scripts/benchmark"))
import planted  # noqa: E402
import sharing_cuts  # noqa: E402


class Reach(CommandTest):
    @in_bulk
    def test_a_fault_of_each_kind_is_reported(self):
        for name, edit in planted.FAULTS.items():
            self.assertTrue(planted.is_reported(planted.planted(edit), 1), name)

    @in_bulk
    def test_cuts_that_differ_in_one_leaf_are_drawn_for_safe_too(self):
        for overlooked in sharing_cuts.OVERLOOKED:
            self.assertTrue(sharing_cuts.is_caught(overlooked, "safe", 1), overlooked)

    @in_bulk
    def test_no_style_of_fresh_name_is_accused(self):
        for style in ("l{k}", "t{k}", "fresh_{k}", "main{k}", "{k}", "é{k}", "m{k + 8}"):
            self.assertFalse(planted.is_reported(planted.planted((planted.FRESH, planted.FRESH.replace("l{k}", style))), 1), style)

    def test_a_name_stays_awkward_only_if_it_is_the_cause(self):
        crashes_on_a_quoted_sort = "tee copy | grep -q '(\"' && exit 1; lightcheck lighten copy"
        found = self.run_json(1, "fuzz", "--seed", 1, "--under-test", crashes_on_a_quoted_sort, "--jobs", 1)
        self.assertRegex(found["counterexamples"][0]["input"], r'^main = a -> b : p\(".*"\). end\n\Z')
        kinds = self.run_json(0, "fuzz", "--seed", 1, "--cases", 3000, "--plain-names")["statistics"]["kinds"]
        self.assertEqual([kinds[name] for name in ("quoted-name", "non-ascii-name", "shared-name", "other-entry")], [0] * 4)

    def test_the_summary_says_what_came_up_and_what_never_did(self):
        self.assertRegex(self.run_command(0, "fuzz", "--seed", 1, "--cases", 3000)[0], r"4\d\.\d% a cut\n  came up +all 17 kinds")
        bounded = self.run_command(0, "fuzz", "--seed", 1, "--cases", 50, "--size", 20, "--under-test", "lightcheck lighten -")[0]
        self.assertRegex(bounded, r"came up +a cut; .*\n  never met .*over 100 interactions")
        self.assertRegex(self.run_command(0, "exhaust", "--size", 2, "--verbose")[0], r"inputs +cut 0, .*alias [1-9]")

    def test_a_run_that_never_met_its_subject_is_inconclusive(self):
        for properties in ([], ["--property", "order"]):
            result = self.run_json(3, "fuzz", "--seed", 1, "--cases", 500, "--algorithm", "faithful", "--roles", 2, *properties)
            self.assertIn("no case had a dismissal", result["reason"])
        self.assertIn("no case had two sites", self.run_json(3, "exhaust", "--size", 1, "--property", "confluent")["reason"])

    def test_a_counterexample_is_not_followed_by_what_came_up(self):
        self.assertNotRegex(self.run_command(1, "fuzz", "--seed", 1, "--property", "order")[0], "came up|never met|depth")
        self.assertNotIn("erase-payload", self.run_command(0, "fuzz", "--help")[0])

    def test_the_summary_says_how_deep_it_went(self):
        deep = ["fuzz", "--seed", 1, "--cases", 5, "--size", 70, "--exact-size", "--choices", 0]
        self.assertIn("at most 70 interactions in a row; --shape deep", self.run_command(0, *deep)[0])

    def test_a_share_leaves_the_names_varied(self):
        self.assertGreater(self.run_json(0, "fuzz", "--seed", 1, "--cases", 500, "--choices", 0.1)["statistics"]["kinds"]["quoted-name"], 0)

    def test_without_calls_it_still_hunts(self):
        kinds = self.run_json(0, "fuzz", "--seed", 1, "--cases", 3000, "--no-calls")["statistics"]["kinds"]
        self.assertEqual([kinds[name] > 0 for name in ("near-copies", "wide-choice", "alias", "callee-first")], [True, True, False, False])
        # Of size 1: one or two branches, two sorts each, and a jump back from at most one of them.
        self.assertEqual(self.run_json(0, "exhaust", "--size", 1, "--no-calls")["count_by_size"], [1, 2 * 2 + 4 * 3])
        self.refuses("--no-calls", "fuzz", "--no-calls", "--calls", 0.2)

    def test_a_small_space_is_left_to_exhaust(self):
        small = ["fuzz", "--seed", 1, "--size", 2]
        self.assertIn("`lightcheck exhaust --size 2 --roles 3`", self.run_command(0, *small, "--cases", 20_000)[0])
        self.assertNotIn("exhaust", self.run_command(0, *small, "--cases", 200)[0])

    def test_generate_gives_what_it_always_gave(self):
        for options, digest in json.loads((ROOT / "tests/data/format4/generated.json").read_text()).items():
            printed = self.run_command(0, "generate", "--seed", 7, "--count", 200, *options.split())[0]
            self.assertEqual(hashlib.sha256(printed.encode()).hexdigest()[:16], digest, options)


if __name__ == "__main__":
    unittest.main()
