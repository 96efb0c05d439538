"""A conjecture of one's own, through --check."""
import json
import shlex
import sys
import unittest

from harness import EXAMPLES, SKIPPED, CommandTest, has


def jq(claim):
    return ["--check", f"jq --unbuffered {shlex.quote(claim)}"]


FEW_DECLARATIONS = jq(".output.declarations - .input.declarations <= .input.sites")


class Claims(CommandTest):
    def test_the_check_gets_the_facts_of_both_sides(self):
        self.run_command(0, "verify", EXAMPLES / "gift.lgt", "--keep", "no5", "--check", "tee asked | jq --unbuffered true")
        asked = json.loads((self.folder / "asked").read_text())
        numbers = [[side[fact] for fact in ("size", "roles", "declarations", "sites", "projectable")] for side in asked.values()]
        self.assertEqual(numbers, [[9, 4, 1, 2, True], [7, 4, 2, 0, True]])
        self.assertEqual(asked["output"]["protocol"][1]["name"], "l1")
        self.assertIn("no5(kept)", asked["input"]["text"])

    def test_a_refutation_is_shrunk_saved_and_never_run_from_its_file(self):
        result = self.run_json(1, "fuzz", "--seed", 1, *FEW_DECLARATIONS, "--out", "saved")
        self.assertEqual((result["properties"], result["counterexamples"][0]["size"]), (["check"], 4))
        self.run_command(1, *shlex.split(result["counterexamples"][0]["reproduce"])[1:])
        self.assertIn("has to be given again", self.run_command(3, "replay", "saved")[0])
        self.run_command(1, "replay", "saved", *FEW_DECLARATIONS)

    def test_verify_shrinks_the_users_own_protocol(self):
        found = self.run_json(1, "verify", EXAMPLES / "gift.lgt", *jq('if .output.declarations > 1 then "it cuts" else true end'))
        self.assertEqual([(each["reason"], each["size"]) for each in found["counterexamples"]], [("it cuts", 3)])

    def test_skips_are_counted_and_are_not_enough(self):
        some = jq("if .input.size == 9 then true else null end")
        self.assertRegex(self.run_command(0, "fuzz", "--seed", 1, "--cases", 200, *some)[0], r"check +was about \d\d? of 200 cases")
        self.assertIn("skipped by check", self.run_command(0, "verify", EXAMPLES, *some)[0])
        for command in (["fuzz", "--cases", 50], ["verify", EXAMPLES], ["exhaust", "--size", 1]):
            self.assertIn("every case was skipped", self.run_command(3, *command, *jq("null"))[0])

    def test_a_claim_needs_no_site(self):
        self.run_command(0, "fuzz", "--cases", 50, "--signals", 0, *jq("true"))

    def test_the_defaults_can_be_kept(self):
        self.assertEqual(self.run_json(0, "fuzz", "--cases", 50, "--property", "default", *jq("true"))["properties"],
                         ["soundness", "soundness-unfolded", "lemma", "well-formed", "complete", "check"])
        found = self.run_json(1, "fuzz", "--seed", 1, "--under-test", "echo call nowhere", *jq("true"))["counterexamples"]
        self.assertEqual(found[0]["property"], "well-formed")

    def test_a_check_that_breaks_down_is_no_counterexample(self):
        for check, cause in (("exit 5", "exit status 5"), ("jq --unbuffered .input.size", "not true, false, null or a string"),
                             ("jq true", "jq needs --unbuffered")):
            errors = self.run_command(2, "verify", EXAMPLES / "gift.lgt", "--check", check, "--timeout", 0.3)[1]
            self.assertRegex(errors, f"(?s){cause}.*input:.*req -> map")
        self.refuses("cannot start the check", "fuzz", "--check", "./no-such-program")

    def test_shards_merge(self):
        command = ["fuzz", "--seed", 1, "--cases", 600, "--keep-going", *FEW_DECLARATIONS]
        shards = [self.write(f"{k}.json", self.start(*command, "--shard", f"{k}/2").communicate()[0]) for k in (1, 2)]
        self.assertEqual(dict(self.run_json(1, "merge", *shards), seconds=0), dict(self.run_json(1, *command), seconds=0))


if __name__ == "__main__":
    if not has("jq"):
        sys.exit(SKIPPED)
    unittest.main()
