"""Other people's programs: single steps and JSON, and whether they are the paper's function."""
import shlex
import shutil
import sys
import unittest

from harness import EXAMPLES, FAULTS, CommandTest, in_bulk

SIGNAL = 'return dict(t["branches"][0]["next"])\n    return declare(t)'
# Each misreading, as an edit of examples/steps.py, with the case of the definition that it gets wrong.
MISREADINGS = {
    "never cuts": ("return declare(t)", "return t", "def2-cut"),
    "goes on past a signal": (SIGNAL, 'return down(t["branches"][0]["next"], role, declare)\n    return declare(t)', "def2-erase"),
    "cuts at sends too": ('if t["to"] != role:', 'if role not in (t["from"], t["to"]):', "def2-otherwise"),
    "forgets the sender": ('(t["from"], t["to"])', '(t["to"],)', "def3-involved"),
    "leaves the other branches": ('b["next"] if aware else', 'b["next"] if True else', "def2-(cut|erase)"),
}
FIRST_SIGNAL = ('    site = asked["type"]\n', """    def first(t):
        if [b["sort"] for b in t.get("branches", [])] == ["unit"]:
            return []
        return next(([k, *p] for k, b in enumerate(t.get("branches", [])) if (p := first(b["next"])) is not None), None)
    site, asked["path"] = asked["type"], first(asked["type"])
""")


class Programs(CommandTest):
    def program(self, old="", new="", edited="steps.py", contract="steps"):
        """The options that test a copy of the examples with one edit."""
        for name in ("steps.py", "lighten_json.py"):
            shutil.copy(EXAMPLES / name, self.folder)
        source = (EXAMPLES / edited).read_text()
        self.assertIn(old, source)
        self.write(edited, source.replace(old, new, 1))
        script = "steps.py" if contract == "steps" else "lighten_json.py"
        return ["--contract", contract, "--under-test", shlex.join([sys.executable, "-S", "-B", script])]

    def failure(self, program, *options):
        return self.run_json(1, "fuzz", "--seed", 1, "--cases", 500, *program, *options)["counterexamples"][0]


class Steps(Programs):
    def test_the_example_has_every_property_that_is_expected(self):
        result = self.run_json(0, "fuzz", "--seed", 1, "--cases", 500, *self.program())
        self.assertEqual(result["properties"], ["soundness", "soundness-unfolded", "lemma", "well-formed", "complete", "as-defined"])
        self.assertIs(result["as_defined"], True)
        self.run_command(0, "exhaust", "--size", 2, *self.program())
        self.run_command(0, "verify", EXAMPLES, FAULTS / "harness", "--steps", "all", *self.program())
        self.assertEqual(self.failure(self.program(), "--property", "confluent")["property"], "confluent")

    @in_bulk
    def test_each_misreading_is_caught_small_and_at_its_case(self):
        for name, (old, new, clause) in MISREADINGS.items():
            program = self.program(old, new)
            for seed in range(1, 21):
                found = self.run_json(1, "fuzz", "--seed", seed, "--cases", 500, "--jobs", 1, *program)["counterexamples"][0]
                self.assertLessEqual(found["size"], 5, (name, seed))
            self.assertRegex(self.failure(program, "--property", "as-defined")["clause"], clause, name)

    def test_a_wrong_answer_is_shown_beside_the_papers(self):
        report = self.run_command(1, "fuzz", "--seed", 1, *self.program(*MISREADINGS["forgets the sender"][:2]))[0]
        self.assertRegex(report, "(?s)Definition 3's first case.*input.*output of the step at site.*what the definition gives")

    def test_a_step_that_ignores_its_site_is_caught_at_site_2(self):
        found = self.run_json(1, "verify", "-", *self.program(*FIRST_SIGNAL), stdin="a -> b : p(). a -> b : q(). end")
        self.assertEqual({each["site"] for each in found["counterexamples"]}, {2})
        self.assertEqual(self.failure(self.program(*FIRST_SIGNAL))["size"], 2)

    def test_a_step_on_the_way_to_full_lightening_is_judged_too(self):
        once_cut = self.program("    if not path:\n",
                                '    if not path and "l1" in line:\n        return {"kind": "end"}\n    if not path:\n')
        found = self.run_json(1, "verify", "-", "--no-shrink", "--property", "as-defined", *once_cut,
                              stdin="a->b:{p. a->c:no. end, q. a->c:x(int). a->c:z. a->c:y(int). end}")["counterexamples"][0]
        self.assertEqual((found["operation"], found["site_action"]), ("step", "a->c:z()"))
        self.assertIn("l1 =", found["reached"])

    def test_a_name_that_is_taken_is_not_fresh(self):
        self.assertEqual(self.failure(self.program(' if f"l{k}" not in asked["taken"]', ""))["property"], "well-formed")

    def test_a_new_name_may_be_that_of_a_role_or_a_label(self):
        only_declared = self.program('not in asked["taken"]', 'not in asked["taken"] or k == 1')
        self.run_command(0, "verify", "-", *only_declared, stdin="a -> b : { l1(). b -> c : p(int). end, u(). b -> c : q(). end }")
        self.run_command(0, "verify", "-", *only_declared, stdin="l1 -> b : { p(). b -> c : p(l1). end, u(). b -> c : q(). end }")

    def test_a_program_may_sort_its_branches(self):
        sorting = self.program("json.dumps(answer(json.loads(line)))", """json.dumps(json.loads(json.dumps(answer(json.loads(line))),
            object_hook=lambda t: {**t, "branches": sorted(t["branches"], key=lambda b: b["label"])} if "branches" in t else t))""")
        self.run_command(0, "fuzz", "--seed", 1, "--cases", 300, *sorting)

    def test_breakdowns_name_the_request_and_the_field(self):
        found = self.failure(self.program('"kind": "call"', '"kind": "goto"'))
        self.assertEqual(found["breakdown"], "unreadable")
        self.assertRegex(found["reason"], r'the field \.type\S*\.kind is "goto"')
        self.assertIn("stops being JSON", self.failure(self.program("json.dumps", "str"))["reason"])
        self.assertEqual(self.failure(self.program('asked["role"]', 'asked["who"]'))["operation"], "remove-role")
        hanging = self.program("    return declare(t)", "    while True: pass")
        self.assertEqual(self.failure(hanging, "--timeout", 0.3, "--shrink-time", 0.1)["breakdown"], "timeout")

    def test_with_no_time_to_shrink_the_case_stays_as_it_was_drawn(self):
        found = self.failure(self.program('"kind": "call"', '"kind": "goto"'), "--shrink-time", 0)
        self.assertEqual((found["size"], found["fully_shrunk"]), (found["original_size"], False))

    def test_a_mistyped_script_and_a_missing_flush_are_told_at_once(self):
        self.environment.pop("PYTHONUNBUFFERED", None)
        for edit, reason in ((("import json", "import jsn"), "jsn"), ((", flush=True", ""), "flush each line")):
            report = self.run_command(1, "fuzz", "--seed", 1, "--jobs", 1, "--timeout", 0.4, *self.program(*edit))[0]
            self.assertRegex(report, f"(?s)^the command failed on every input tried.*{reason}")

    def test_replay_speaks_the_contract_that_was_saved(self):
        self.failure(self.program(*MISREADINGS["never cuts"][:2]), "--out", "saved")
        self.run_command(1, "replay", "saved", *self.program(*MISREADINGS["never cuts"][:2])[2:])
        self.run_command(0, "replay", "saved", *self.program()[2:])
        self.run_command(0, "replay", "saved", *self.program(contract="json"))

    def test_too_many_steps_are_inconclusive_unless_asked_for(self):
        report = self.run_command(3, "verify", "-", "--steps", 1, "--contract", "steps", "--under-test",
                                  """while read -r _; do echo '{"type": {"kind": "end"}, "declarations": []}'; done""",
                                  "--property", "soundness", stdin="a -> b : p(). " * 3000 + "end")[0]
        self.assertIn("a bound was hit", report)

    def test_options_that_do_not_go_together_are_refused(self):
        self.refuses("need --under-test", "fuzz", "--contract", "steps")
        self.refuses("no other algorithm", "fuzz", "--algorithm", "safe", *self.program())
        self.refuses("without --contract steps", "fuzz", "--property", "lemma", *self.program(contract="json"))


class ThePapersFunction(Programs):
    def ending(self, program, *options):
        return self.run_command(0, "fuzz", "--seed", 1, "--cases", 500, *program, *options)[0]

    def test_the_same_results_are_said_to_be_ours(self):
        self.assertRegex(self.ending(self.program(contract="json")), r"it is the paper's function: in all 500 cases[^\n]*\n\Z")

    def test_another_order_of_sites_is_said_to_be_only_that(self):
        last_first = self.program("next(site_paths(bodies[name]), None)", "max(site_paths(bodies[name]), default=None)",
                                  "lighten_json.py", "json")
        self.assertRegex(self.ending(last_first), r"only the order of sites differs from ours\n\Z")
        self.assertIs(self.run_json(0, "fuzz", "--seed", 1, "--cases", 500, *last_first)["as_defined"], True)

    def test_a_misreading_that_keeps_the_traces_holds_and_is_shown(self):
        for name, (old, new, _) in MISREADINGS.items():
            result = self.run_json(0, "fuzz", "--seed", 1, "--cases", 2000, "--out", "saved", *self.program(old, new, contract="json"))
            self.assertIs(result["as_defined"], False, name)
            self.assertLessEqual(result["departure"]["size"], 6, name)
        self.assertEqual(list((self.folder / "saved").iterdir()), [])
        self.assertRegex(self.ending(self.program(*MISREADINGS["never cuts"][:2], contract="json"), "--property", "default"),
                         "sound, but not the paper's function\n.*the output cuts out nothing")

    def test_a_search_that_hits_its_bound_leaves_it_undecided(self):
        uncut = self.program(*MISREADINGS["never cuts"][:2], contract="json")
        text = "a->d:z. " * 14 + "a->b:{p. a->c:q(int). end, r. a->c:s. end}"
        self.assertIsNone(self.run_json(0, "verify", "-", "--max-states", 8, *uncut, stdin=text)["as_defined"])

    def test_shards_agree_with_the_whole_run(self):
        command = ["fuzz", "--seed", 1, "--cases", 200, *self.program(*MISREADINGS["never cuts"][:2], contract="json")]
        shards = [self.write(f"{k}.json", self.run_command(0, *command, "--shard", f"{k}/2")[0]) for k in (1, 2)]
        self.assertEqual(dict(self.run_json(0, "merge", *shards), seconds=0), dict(self.run_json(0, *command), seconds=0))

    def test_a_site_that_is_added_fails_safe(self):
        junk = "sed 's/^/start = y -> z : junk(). call main /'"
        found = self.run_json(1, "verify", EXAMPLES / "gift.lgt", "--algorithm", "safe", "--under-test", junk)["counterexamples"]
        self.assertEqual([each["property"] for each in found], ["adds-no-site"])

    def test_two_exceptions_are_two_kinds_whatever_they_quote(self):
        raising = self.program("    bodies = {", """    {}[str(protocol)] if len(protocol) == 2 else [][0] if len(protocol) == 3 else 0
    bodies = {""", "lighten_json.py", "json")
        found = self.run_json(1, "fuzz", "--seed", 1, "--cases", 40, "--keep-going", "--shrink-time", 0.1, *raising)["counterexamples"]
        self.assertEqual(sorted(each["kind"].split()[3] for each in found), ["IndexError", "KeyError"])
        self.assertGreater(min(each["occurrences"] for each in found), 1)


if __name__ == "__main__":
    unittest.main()
