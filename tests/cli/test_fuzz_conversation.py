"""Every command that we run gives one answer to each question, and a failure counts only if it comes again."""
import json
import shlex
import sys
import unittest

from harness import EXAMPLES, CommandTest

PYTHON = f"{sys.executable} -S -B"
STEPS = ["--contract", "steps", "--under-test", f"{PYTHON} {EXAMPLES}/steps.py"]
FUZZ = ["fuzz", "--seed", 1, "--cases", 300]


class Conversations(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("plain.lgt", "a -> b : x(int). end")
        self.write("other.lgt", "a -> b : y(int). end")

    def claim(self, answer):
        """A check whose answer may use the input's facts `i`, and the number `n` of earlier questions."""
        self.write("claim.py", "import json, sys\nfor n, line in enumerate(sys.stdin):\n    i = json.loads(line)['input']\n"
                               f"    print(json.dumps({answer}), flush=True)\n")
        return ["--check", f"{PYTHON} claim.py"]


class TwoAnswers(Conversations):
    def test_a_late_one_of_a_check_is_a_breakdown(self):
        self.refuses("more than one line", "verify", "plain.lgt", "--check",
                     "while read -r line; do echo true; sleep 0.2; echo false; done")

    def test_the_file_that_causes_it_is_blamed(self):
        for extra in ("true", "false", "debugging"):
            check = f"while read -r line; do echo true; case $line in *'x(int)'*) sleep 0.1; echo {extra};; esac; done"
            self.refuses("found in: plain.lgt", "verify", "other.lgt", "plain.lgt", "other.lgt", "--jobs", 1, "--check", check)

    def test_a_program_under_test_fails_runs_on_that_file_alone(self):
        twice = """while read -r line; do echo "$line"; case $line in *'"x"'*) sleep 0.1; echo "$line";; esac; done"""
        for files in (["plain.lgt", "other.lgt"], ["other.lgt", "plain.lgt"]):
            result = self.run_json(1, "verify", *files, "--jobs", 1, "--no-shrink", "--contract", "json", "--under-test", twice)
            self.assertEqual([(each["file"], each["property"]) for each in result["counterexamples"]], [("plain.lgt", "runs")])
            self.assertEqual({each["file"]: each["verdict"] for each in result["files"]}["other.lgt"], "holds")

    def test_a_rare_one_is_found_among_many_cases_and_shrunk(self):
        errors = self.run_command(2, *FUZZ, "--shrink-time", 2, *self.claim("i['roles'] < 7 or not print('true', flush=True)"))[1]
        self.assertRegex(errors, "(?s)more than one line.*reproduce: ")

    def test_an_experiment_is_refused(self):
        self.assertIn("more than one line",
                      self.run_command(2, "experiment", "plain.lgt", "--batch", "--program", "mine", "cat; echo bye")[1])


class Confirming(Conversations):
    def test_a_check_that_fails_or_crashes_once_is_flaky(self):
        for answer in ("n != 29", "n != 29 or 1 / 0"):
            result = self.run_json(3, *FUZZ, "--jobs", 1, *self.claim(answer))
            self.assertIn("the check is flaky", result["reason"])

    def test_so_is_a_program_in_an_experiment(self):
        once = "[ -e seen ] || { touch seen; exit 1; }; cat"
        self.assertIn("flaky", self.run_command(3, "experiment", "plain.lgt", "--program", "mine", once)[1])

    def test_a_check_that_crashes_leaves_its_input_and_a_way_back(self):
        errors = self.run_command(2, *FUZZ, "--out", "saved", *self.claim("i['roles'] < 5 or 1 / 0"))[1]
        self.assertIn("ZeroDivisionError", errors)
        self.assertEqual(len(list(self.folder.glob("saved/check-*.lgt"))), 2)
        self.run_command(2, *shlex.split(errors.partition("reproduce: ")[2])[1:])

    def test_two_reasons_are_two_kinds_each_with_its_case(self):
        check = self.claim("""f"{i['roles']} roles are too many" if i["roles"] > 5 else "it has a loop" if "rec " in i["text"] else True""")
        found = {each["kind"]: each["input"] for each in self.run_json(1, *FUZZ, "--plain-names", "--keep-going",
                                                                       *check)["counterexamples"]}
        self.assertEqual({kind: "rec " in text for kind, text in found.items()}, {"roles are too many": False, "it has loop": True})
        self.assertIn("roles", self.run_json(1, "verify", "-", *check,
                                             stdin="a->b:p. c->d:p. e->f:p. rec t. a->b:p. t")["counterexamples"][0]["kind"])


class NothingAsked(Conversations):
    def test_a_program_that_does_not_exist_is_noticed(self):
        missing = ["--contract", "steps", "--under-test", "./no-such-program", "--property", "soundness"]
        self.refuses("cannot start", "verify", "plain.lgt", *missing)
        self.refuses("cannot start", "fuzz", "--signals", 0, "--cases", 5, *missing)
        self.assertIn("cannot start",
                      self.run_command(2, "experiment", "plain.lgt", "--contract", "steps", "--program", "mine", "./no-such")[1])

    def test_one_that_exists_does_not_hold(self):
        self.assertIn("asked nothing", self.run_command(3, "verify", "plain.lgt", *STEPS, "--property", "soundness")[0])
        self.run_command(0, "verify", "plain.lgt", *STEPS)

    def test_a_property_without_an_output_is_not_counted(self):
        result = self.run_json(1, "fuzz", "--seed", 1, "--cases", 20, "--keep-going", "--under-test", "echo call nowhere",
                               *self.claim("True"))
        self.assertEqual([result["statistics"]["properties"]["check"][count] for count in ("checked", "unasked")], [0, 20])

    def test_a_claim_about_few_cases_gets_a_warning(self):
        self.assertIn("warning: check skipped 299 of 300", self.run_command(0, *FUZZ, "--jobs", 1, *self.claim("n == 0 or None"))[1])
        self.assertNotIn("warning", self.run_command(0, *FUZZ, "--jobs", 1, *self.claim("n % 10 == 0 or None"))[1])


class Reports(Conversations):
    def test_the_advice_names_the_contract_first_and_merge_keeps_it(self):
        command = ["fuzz", "--seed", 1, "--cases", 10, *STEPS[2:]]
        shards = [self.write(f"{k}.json", self.run_command(1, *command, "--shard", f"{k}/2")[0]) for k in (1, 2)]
        for arguments in (command, ["merge", *shards]):
            self.assertIn("--contract", self.run_command(1, *arguments)[0].splitlines()[0])
        self.assertIs(json.loads(shards[0].read_text())["counterexamples"][0]["fully_shrunk"], False)

    def test_a_file_that_starts_with_a_dash_can_be_reproduced(self):
        self.write("-x.lgt", (EXAMPLES / "stranded.lgt").read_text())
        report = self.run_command(1, "verify", "--property", "projectable", "--", "-x.lgt")[0]
        self.run_command(1, *shlex.split(report.partition("reproduce: ")[2])[1:])

    def test_a_control_character_is_escaped(self):
        self.write("answer", '[{"name": "main", "body": {"kind": "call", "name": "\\u001b[31mx"}}]\n')
        report = self.run_command(1, "verify", "plain.lgt", "--contract", "json", "--under-test",
                                  "while read -r line; do cat answer; done")[0]
        self.assertIn("\\x1b[31mx", report)
        self.assertNotIn("\x1b", report)

    def test_a_comment_that_only_starts_like_a_header_is_none(self):
        self.write("notes.lgt", "// lightcheck counterexamples that I found: two\na -> b : x(). end")
        self.assertIn("has no header", self.run_command(0, "replay", "notes.lgt")[1])

    def test_a_check_can_compare_a_program_with_ours(self):
        loses = self.claim("json.loads(line)['output']['sites'] <= json.loads(line)['ours']['sites']")
        found = self.run_json(1, *FUZZ, "--algorithm", "safe", "--contract", "json", "--under-test", "cat", *loses)["counterexamples"]
        self.assertEqual(found[0]["input"], "main = a -> b : p(). end\n")
        self.run_command(0, "verify", "plain.lgt", *self.claim("'ours' not in json.loads(line)"))

    def test_a_mutant_refuses_a_large_protocol(self):
        self.write("large.lgt", "a -> b : p(). " * 20_001 + "end")
        self.assertIn("at most 20000", self.run_command(2, "verify", "large.lgt", "--mutant", "erase-payload")[1])
        self.refuses("at most 20000", "fuzz", "--size", 20_001, "--mutant", "erase-payload")


if __name__ == "__main__":
    unittest.main()
