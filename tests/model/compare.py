"""Holds lightcheck to lightcheck-model, and shows that planted faults do not get through. scripts/prove runs it."""
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
MODEL = BUILD / "lightcheck-model"
PAIRS = 100_000
PAIRS_FOR_A_FAULT = 20_000

# The file, a piece of it, and what takes its place. FAULTY is true while that fault is on.
FAULTS = {
    "is_site: a signal in a looping declaration is a site": (
        "core/syntax/graph.cpp", "if (!facts_[decl].straight) continue;", "if (!facts_[decl].straight && !FAULTY) continue;"),
    "is_site: a signal inside a rec is a site": (
        "core/syntax/graph.cpp", "== Sort::Unit && scope_end == NodeId::None", "== Sort::Unit && (FAULTY || scope_end == NodeId::None)"),
    "is_site: a call inside a rec makes nothing looping": ("core/syntax/graph.cpp", "!edge.inside_rec &&",
                                                           "(FAULTY || !edge.inside_rec) &&"),
    "is_site: a message with a payload is a site": (
        "core/syntax/graph.cpp", "node[1].message().sort ==", "(FAULTY ? Sort::Unit : node[1].message().sort) =="),
    "rules: under paper, a signal in a loop of calls is an action": (
        "core/semantics/lts.hpp", "&& terms().is_signal(state)", "&& terms().is_signal(state) && !FAULTY"),
    "rules: a variable ticks": ("core/semantics/lts.hpp", "case Kind::Jump: return Rule::Unfold;",
                                "case Kind::Jump: return FAULTY ? Rule::End : Rule::Unfold;"),
    "rules: under unfold, a rec ticks": ("core/semantics/lts.hpp", "return semantics_ == Semantics::Paper ?",
                                         "return semantics_ == Semantics::Paper || (FAULTY && semantics_ == Semantics::Unfold) ?"),
    "comparison: receivers are not compared": (
        "core/semantics/equivalence.cpp", "|| one.receiver() != as_left(other.receiver())",
        "|| (!FAULTY && one.receiver() != as_left(other.receiver()))"),
    "comparison: a branch that only the left has is missed": (
        "core/semantics/equivalence.cpp", "if (unmatched != NodeId::None &&", "if (!FAULTY && unmatched != NodeId::None &&"),
    "comparison: a silent cycle equals anything": (
        "core/semantics/equivalence.cpp", "return pair.left != pair.right;", "return !FAULTY && pair.left != pair.right;"),
    "comparison: the calls of a copy are not followed": (
        "core/semantics/equivalence.cpp", "if (left.terms()[*jump].is(Kind::Call) ||",
        "if ((!FAULTY && left.terms()[*jump].is(Kind::Call)) ||"),
    "silent_edit: any single message may be erased": (
        "core/semantics/silent_edit.cpp", "input_->is_site(pair.left)) {",
        "input_->is_site(pair.left) || (FAULTY && left.has_one_child(pair.left))) {"),
    "silent_edit: a branch may go": (
        "core/semantics/silent_edit.cpp", "if (branch.left == stop.left &&", "if ((FAULTY || branch.left == stop.left) &&"),
    "silent_edit: declarations may swap their names": (
        "core/semantics/silent_edit.cpp", "if (output.declarations()[decl].name !=", "if (!FAULTY && output.declarations()[decl].name !="),
    "silent_edit: a run of single messages may have other labels": (
        "core/semantics/silent_edit.cpp", "Node expected = one[k];", "Node expected = FAULTY ? one[k].after(other[k].message()) : one[k];"),
    "silent_edit: an erased site is forgotten": (
        "core/semantics/silent_edit.cpp", "return uncalled_ == 0;",
        "if (FAULTY && erased_.size() > 1) erased_.pop_back(); return uncalled_ == 0;"),
    "silent_edit: only the entry is compared": (
        "core/semantics/silent_edit.cpp", "    unmatched_.push_back({left.root(decl)",
        "    if (!FAULTY || decl == DeclId::Entry) unmatched_.push_back({left.root(decl)"),
}


def run(*command, status=0, **options):
    process = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert process.returncode == status, f"{command}: status {process.returncode}\n{process.stdout[-3000:]}{process.stderr[-3000:]}"
    return process


def answers(command, pairs, **options):
    """One list of words for each pair."""
    size = -(-len(pairs) // os.cpu_count())
    with ThreadPoolExecutor() as pool:
        parts = pool.map(lambda first: run(*command, input="\n".join(pairs[first:first + size]) + "\n", **options).stdout,
                         range(0, len(pairs), size))
    lines = "".join(parts).splitlines()
    assert len(lines) == len(pairs)
    return [line.split() for line in lines]


def agrees(ours, model):
    return ours[:6] == model * 2 and (ours[6] == "-" or ours[6] == "edit" and model[:2] == ["=", "="])


def build_with_faults(folder):
    """One judge with all the faults in it. The variable FAULT says which is on."""
    for part in ("src", "generators", "properties", "tests", "scripts"):
        shutil.copytree(ROOT / part, folder / part)
    for file in ROOT.iterdir():
        if file.is_file():
            shutil.copy(file, folder)
    for number, (name, right, wrong) in enumerate(FAULTS.values()):
        file = folder / "src" / name
        text = file.read_text()
        assert text.count(right) == 1, f"{name} no longer has this just once: {right}"
        is_on = f'([] {{ static const bool on = std::atoi(std::getenv("FAULT")) == {number}; return on; }}())'
        file.write_text("#include <cstdlib>\n" + text.replace(right, wrong.replace("FAULTY", is_on)))
    run("cmake", "-S", folder, "-B", folder / "build", "-DCMAKE_BUILD_TYPE=Release", "-DCMAKE_CXX_FLAGS_RELEASE=-DNDEBUG")
    run("cmake", "--build", folder / "build", "--target", "judge_pairs", "--parallel", os.cpu_count())
    return folder / "build/tests/judge_pairs"


class Steps(unittest.TestCase):
    def holds(self, *command):
        tested = ["--under-test", f"'{MODEL}' steps", "--contract", "steps", "--json"]
        result = json.loads(run(BUILD / "lightcheck", *command, *tested).stdout)
        self.assertIn("as-defined", result["properties"])
        print(f"{command[0]}: the same steps on {result['cases']:,} protocols")

    def test_are_ours_on_random_protocols(self):
        self.holds("fuzz", "--seed", 1, "--cases", 10_000)

    def test_are_ours_on_every_small_protocol(self):
        self.holds("exhaust", "--size", 2)


class Verdicts(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.pairs = run(BUILD / "tests/draw_pairs", PAIRS).stdout.split("\n")[:-1]
        cls.model = answers([MODEL, "verdicts"], cls.pairs)

    def test_are_ours(self):
        ours = answers([BUILD / "tests/judge_pairs"], self.pairs)
        for pair, one, other in zip(self.pairs, ours, self.model):
            self.assertTrue(agrees(one, other), f"{pair}\nours: {one}\nthe model's: {other}")
        shares = {f"different under {name}": sum(verdicts[k] != "=" for verdicts in self.model)
                  for k, name in enumerate(("paper", "unfold", "strict"))}
        shares |= {f"with a {word}": sum(f" {word} " in pair for pair in self.pairs) for word in ("rec", "call")}
        shares["vouched for by silent_edit"] = sum(one[6] == "edit" for one in ours)
        print(f"the same verdicts on {len(self.pairs):,} pairs")
        for what, count in shares.items():
            print(f"  {count / PAIRS:4.0%} {what}")
            self.assertTrue(0.1 < count / PAIRS < 0.9, what)
        self.assertNotIn("?", {verdict for verdicts in self.model for verdict in verdicts})

    def test_are_not_those_of_a_faulty_judge(self):
        with tempfile.TemporaryDirectory() as folder:
            judge = build_with_faults(Path(folder))

            def wrong_verdicts(fault):
                theirs = answers([judge], self.pairs[:PAIRS_FOR_A_FAULT], env={"FAULT": str(fault)})
                return sum(not agrees(one, other) for one, other in zip(theirs, self.model) if "error:" not in one)

            self.assertEqual(wrong_verdicts(-1), 0)
            for number, name in enumerate(FAULTS):
                with self.subTest(name):
                    count = wrong_verdicts(number)
                    print(f"{count:6,} wrong verdicts if {name}")
                    self.assertGreater(count, 0)


class Command(unittest.TestCase):
    def equiv(self, status, left, right, *options):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "a.lgt").write_text(left)
            Path(folder, "b.lgt").write_text(right)
            process = run(MODEL, "equiv", *options, "a.lgt", "b.lgt", status=status, cwd=folder)
        return process.stdout + process.stderr

    def test_figure_1(self):
        sides = [(ROOT / "examples" / name).read_text() for name in ("gift.lgt", "gift_lightened.lgt")]
        self.assertEqual(self.equiv(0, *sides), "equivalent under the unfold semantics\n")
        self.assertEqual(self.equiv(1, *sides, "--semantics", "strict"),
                         "different under the strict semantics: only the left side, a.lgt, has the trace\n"
                         "  req->map:req1(str) map->req:no1() req->issuer:no5()\n")

    def test_a_name_is_the_same_however_it_is_spelled(self):
        self.equiv(0, 'm = a -> é : "\\t"(int). end', 'm = "a" -> "\\u{e9}" : "\\u{9}"("int"). end')
        self.assertIn('a->"end":"\\""(int)', self.equiv(1, 'm = a -> "end" : "\\""(int). end', "m = end"))

    def test_bad_input_is_named_with_its_place(self):
        for text, error in (("", "1:1: error: expected a name"), ("m = t", "1:5: error: free variable 't'"),
                            ("m = rec t. t", "1:12: error: unguarded"), ("m = a -> a : p(). end", "1:5: error: role 'a' sends"),
                            ("m = a -> b : { p(). end,\np(int). end }", "2:1: error: repeated label 'p'"),
                            ("m = call k", "1:5: error: 'k' is not declared"), ("m = end m = end", "1:9: error: 'm' is declared twice"),
                            ("m = a\u00a0-> b : p(). end", "1:6: error: a space"), ("m = a -> b : p\u2009(). end", "1:15: error: a space"),
                            ('m = "a', "1:5: error: the file ends"), ("m = a -> b : p. end", "1:15: error: expected '('"),
                            ("m = " + "rec t. " * 10**6, "1:140005: error: more than 20000 terms")):
            self.assertIn("b.lgt:" + error, self.equiv(2, "m = end", text))
        self.assertIn("usage", self.equiv(2, "m = end", "m = end", "--semantics", "weak"))
        self.assertIn("no-such.lgt", run(MODEL, "equiv", "no-such.lgt", "no-such.lgt", status=2).stderr)

    def test_a_bad_request_is_refused(self):
        for request, error in (("{", "line 1"), ('{"op": "step", "type": {"kind": "end"}, "path": [], "taken": []}', "no signal")):
            self.assertIn(error, run(MODEL, "steps", input=request, status=2).stderr)


if __name__ == "__main__":
    unittest.main()
