"""What an edit changed, for the author who guards a folder of protocols."""
import copy
import itertools
import json
import random
import shutil
import unittest
import xml.etree.ElementTree as xml

import slow_judge
from harness import FAULTS, ROOT, CommandTest

EDITS = FAULTS / "edits"


def roles_of(protocol):
    return {role["role"]: role["change"] for role in protocol["roles"]}


def edited(block, chance):
    """A copy with one choice widened or narrowed, or one message changed or moved."""
    block = copy.deepcopy(block)
    blocks = [block]
    for each in blocks:
        for statement in each:
            blocks += statement[2] if statement[0] == "choice" else [statement[2]] if statement[0] == "rec" else []
    choices = [statement[2] for each in blocks for statement in each if statement[0] == "choice"]
    if choices and chance.random() < 0.8:
        branches = chance.choice(choices)
        if chance.random() < 0.5:
            branches.pop()
        else:
            branches.append([(*each[:3], "extra()") if each[0] == "message" else each for each in chance.choice(branches)])
    else:
        block.insert(chance.randrange(len(block) + 1), ("message", *chance.sample(slow_judge.ROLES, 2), "new()"))
    return block


def linked(sessions):
    """A opens one of the sessions and tells only B which, so C learns it from its invitation."""
    if len(sessions) == 1:
        return slow_judge.scribble(sessions[0])
    branches = " or ".join(f"{{ way{k}() from A to B;\n// @lightcheck call s{k}\n}}" for k in range(len(sessions)))
    return f"global protocol Main(role A, role B) {{ choice at A {branches} }}\n" + "".join(
        slow_judge.scribble(block).replace("protocol P", f"protocol s{k}") for k, block in enumerate(sessions))


def mix_gets_stuck(old, new, upgraded):
    return any(slow_judge.gets_stuck({role: slow_judge.machine_of(after if role in upgraded else before, role)
                                      for role in slow_judge.ROLES}, room=1)
               for before, after in zip(old, new) if before != after)


def subsets(roles):
    return [set(some) for count in range(len(roles) + 1) for some in itertools.combinations(roles, count)]


class Diff(CommandTest):
    def edit(self, name):
        result = self.run_json(1, "diff", EDITS / "old.scr", EDITS / name)
        changed, = [protocol for protocol in result["protocols"] if protocol["change"] != "same"]
        affected = {role: change for role, change in roles_of(changed).items() if change != "same"}
        return result["verdict"], changed["protocol"], changed["projectable"], affected

    def test_the_reference_cases(self):
        cases = [json.loads(line) for line in (ROOT / "tests/data/diff.jsonl").read_text().splitlines()]
        for number, case in enumerate(cases):
            for side in ("old", "new"):
                self.write(f"{side}/{number:04}.lgt", case[side])
        for case, found in zip(cases, self.run_json(1, "diff", "old", "new")["protocols"], strict=True):
            lengths = [found[side] and len(found[side]) for side in ("only_in_old", "only_in_new")]
            self.assertEqual((*lengths, found["projectable"], roles_of(found)),
                             (case["only_in_old"], case["only_in_new"], case["new_projectable"], case["roles"]), case)

    def test_the_reference_upgrades(self):
        cases = [json.loads(line) for line in (ROOT / "tests/data/upgrades.jsonl").read_text().splitlines()]
        for number, case in enumerate(cases):
            for side in ("old", "new"):
                self.write(f"{side}/{number:04}.lgt", case[side])
        for case, found in zip(cases, self.run_json(1, "diff", "old", "new")["protocols"], strict=True):
            self.assertEqual((roles_of(found), found["upgrade_first"]), (case["roles"], case["upgrade_first"]), case)

    def test_each_kind_of_edit(self):
        self.assertEqual(self.edit("second.scr"), ("breaking", "Refund", True, {"B": "breaks", "S": "breaks"}))
        for name in ("ack.scr", "payload.scr"):
            self.assertEqual(self.edit(name), ("breaking", "Buy", True, {"S": "breaks", "W": "breaks"}))
        self.assertEqual(self.edit("swap.scr"), ("changed", "Buy", True, {}))
        self.assertEqual(self.edit("branch.scr"), ("breaking", "Buy", False, {"B": "breaks", "S": "fits", "W": "breaks"}))

    def test_the_report_says_where_and_who(self):
        report = self.run_command(1, "diff", EDITS / "old.scr", EDITS / "payload.scr")[0]
        self.assertRegex(report, r"old: S->W:ship\(Str\) \(\S+old.scr:10\)\n +new: S->W:ship\(Int\) \(\S+payload.scr:10\)")
        self.assertRegex(report, r"W breaks: after sending log\(Str\) to L, it may now receive ship\(Int\) from S, which")
        self.assertNotIn("Refund", report)
        self.assertIn("no role is affected", self.run_command(1, "diff", EDITS / "old.scr", EDITS / "swap.scr")[0])
        self.assertIn("W is newly stranded", self.run_command(1, "diff", EDITS / "old.scr", EDITS / "branch.scr")[0])

    def test_places_in_lgt_and_at_calls(self):
        self.write("a.lgt", "m = a->b:p.\n  b->c:q. end")
        self.write("b.lgt", "m = a->b:p.\n\n  call n\nn = b->c:q. end")
        report = self.run_command(1, "diff", "a.lgt", "b.lgt")[0]
        self.assertIn("the traces are the same", report)
        self.assertIn("c breaks: at the start, it may now join a session, which its old code does not expect (b.lgt:3)", report)

    def test_the_gate(self):
        self.run_command(0, "diff", EDITS / "old.scr", EDITS / "old.scr")
        self.run_command(0, "diff", EDITS / "old.scr", EDITS / "swap.scr", "--fail-on", "break")
        self.run_command(1, "diff", EDITS / "old.scr", EDITS / "ack.scr", "--fail-on", "break", "--junit", "r.xml")
        suite = xml.parse(self.folder / "r.xml").find("testsuite")
        self.assertEqual([suite.get(count) for count in ("tests", "failures", "errors")], ["2", "1", "0"])
        self.assertIn("W breaks", suite.find("testcase/failure").text)

    def test_folders_pair_by_path_and_bad_input_stops_nothing(self):
        for name, text in {"old/gone.lgt": "end", "new/fresh.lgt": "other = a->b:m. end", "old/bad.lgt": "end", "new/bad.lgt": "a->",
                           "old/x/p.lgt": "A->B:m(int). end",
                           "new/x/p.scr": "global protocol P(role A, role B) { m(int) from A to B; }"}.items():
            self.write(name, text)
        found = {each["file"]: each["change"] for each in self.run_json(1, "diff", "old", "new")["protocols"]}
        self.assertEqual(found, {"gone.lgt": "removed", "fresh.lgt": "added", "bad.lgt": "inconclusive", "x/p.scr": "same"})
        (self.folder / "old/gone.lgt").unlink()
        self.assertEqual(self.run_json(2, "diff", "old", "new", "--fail-on", "break")["verdict"], "inconclusive")
        self.refuses("two files or two folders", "diff", "old", "new/fresh.lgt")

    def test_a_bound_is_never_same(self):
        again = self.write("again.scr", (EDITS / "old.scr").read_text() + "// one more comment")
        result = self.run_json(3, "diff", EDITS / "old.scr", again, "--max-states", 1)
        self.assertEqual({each["change"] for each in result["protocols"]}, {"inconclusive"})

    def test_each_side_imports_its_own_modules(self):
        for side, payload in (("old", "int"), ("new", "str")):
            self.write(f"{side}/main/M.scr", "module M; import L; global protocol P(role A, role B) { do L.Q(A, B); }")
            self.write(f"{side}/lib/L.scr", f"module L; aux global protocol Q(role A, role B) {{ m({payload}) from A to B; }}")
        for paths in (["old/main", "new/main"], ["old/main/M.scr", "new/main/M.scr"]):
            for root in ("old/lib", "new/lib"):
                self.assertRegex(self.run_command(1, "diff", *paths, "--import-path", root)[0], "old/lib/L.scr:1.*\n.*new/lib/L.scr:1")

    def test_walking_a_folder_passes_over_libraries_and_litter(self):
        shutil.copytree(FAULTS / "modules", self.folder / "project")
        self.write("project/._Main.scr", "\0\5\26\7")
        self.write("project/__MACOSX/Main.scr", "\0\5\26\7")
        (self.folder / "project/.#Main.scr").symlink_to("nobody@nowhere.1")
        for command in (["verify"], ["experiment"], ["diff", "project"]):
            self.run_command(0, *command, "project")
        self.refuses("no protocol to read", "verify", "project/lib")
        self.write("project/Truncated.scr", "")
        self.run_command(2, "verify", "project")

    def test_equiv_says_what_it_leaves_out(self):
        verdict = self.run_command(0, "equiv", EDITS / "old.scr", EDITS / "second.scr")[0]
        self.assertRegex(verdict, "^equivalent.*Refund was not compared, and signals were hidden.*diff")
        report = self.run_command(1, "equiv", EDITS / "old.scr", EDITS / "old.scr", "--protocol", "Buy", "--protocol", "Refund")[0]
        self.assertIn("the other side has B->S:ask(Int)", report)

    def test_old_code_that_fits_runs_against_the_new_code_of_the_others(self):
        cases = []
        for seed in range(2500):
            chance = random.Random(seed)
            old = slow_judge.random_block(chance)
            if slow_judge.is_projectable(old) and slow_judge.is_projectable(new := edited(old, chance)):
                self.write(f"old/{seed:04}.scr", slow_judge.scribble(old))
                self.write(f"new/{seed:04}.scr", slow_judge.scribble(new))
                cases.append((old, new))
        fitting = stuck_by_breaking = 0
        for (old, new), found in zip(cases, self.run_json(1, "diff", "old", "new")["protocols"], strict=True):
            def gets_stuck(*changes):
                return slow_judge.gets_stuck({role: slow_judge.machine_of(old if roles_of(found).get(role) in changes else new, role)
                                              for role in slow_judge.ROLES}, room=1)
            self.assertFalse(gets_stuck("same", "fits"), found["file"])
            fitting += "fits" in roles_of(found).values()
            stuck_by_breaking += gets_stuck("breaks")
        self.assertGreater(min(fitting, stuck_by_breaking), 100)

    def test_no_mix_along_an_upgrade_plan_gets_stuck(self):
        greeting = [("message", "A", "B", "go(int)"), ("message", "A", "C", "go(int)")]
        cases = []
        for seed in range(2500):
            chance = random.Random(seed)
            block = slow_judge.random_block(chance)
            if slow_judge.is_projectable(block) and slow_judge.is_projectable(changed := edited(block, chance)):
                old = [greeting + block] * (1 + seed % 2)
                new = [greeting + changed, *old[1:]]
                self.write(f"old/{seed:04}.scr", linked(old))
                self.write(f"new/{seed:04}.scr", linked(new))
                cases.append((old, new))
        plans, stuck_backwards = [0, 0], 0
        for (old, new), found in zip(cases, self.run_json(1, "diff", "old", "new")["protocols"], strict=True):
            if (first := found["upgrade_first"]) is None:
                continue
            rest = [role for role in slow_judge.ROLES if role not in first]
            for upgraded in subsets(first) + [set(first) | some for some in subsets(rest)]:
                self.assertFalse(mix_gets_stuck(old, new, upgraded), (found["file"], upgraded))
            plans[len(old) - 1] += bool(first)
            stuck_backwards += mix_gets_stuck(old, new, rest)
        self.assertGreater(min(*plans, stuck_backwards), 50)


if __name__ == "__main__":
    unittest.main()
