"""What releases 0.1.0 to 0.5.0 stored still opens, and scripts written against them still work.

Each folder holds files that its release wrote. Its interface.json records that release's options, and
for some commands the exit status and the type of each JSON field.
"""
import json
import re
import unittest

from harness import EXAMPLES, ROOT, CommandTest

RELEASES = [ROOT / f"tests/data/format{number}" for number in (1, 2, 3, 4, 5)]
GENERATING = ("seed", "size", "roles", "shape", "signals", "choices", "loops", "calls", "call_offs")


def fields_of(value, path=""):
    if isinstance(value, dict):
        return {field for key, each in value.items() for field in fields_of(each, f"{path}.{key}")}
    if isinstance(value, list):
        return {field for each in value for field in fields_of(each, path + "[]")}
    return set() if value is None else {f"{path}: {'number' if type(value) in (int, float) else type(value).__name__}"}


class Compatibility(CommandTest):
    def test_options_statuses_and_fields_stay(self):
        (self.folder / "examples").symlink_to(EXAMPLES)
        for release in RELEASES:
            interface = json.loads((release / "interface.json").read_text())
            for command, options in interface["options"].items():
                known = re.findall(r"--[a-z-]+", self.run_command(0, command, "--help")[0])
                self.assertEqual(set(options.split()) - set(known), set(), command)
            for run in interface["runs"]:
                # A seed's cases may change, and with them the kind of witness that fuzz finds first.
                seeds = range(1, 13) if run["command"].startswith("fuzz") else [1]
                commands = (run["command"].replace("--seed 1", f"--seed {seed}").split() for seed in seeds)
                found = {field for command in commands for field in fields_of(self.run_json(run["status"], *command))}
                self.assertEqual(set(run["fields"]) - found, set(), run["command"])

    def test_the_scribble_of_release_2_means_what_it_did(self):
        protocols = sorted(RELEASES[1].glob("written/*.lgt"))
        self.assertEqual(len(protocols), 5)
        for protocol in protocols:
            for extension in (".scr", ".nuscr"):
                self.run_command(0, "diff", protocol, protocol.with_suffix(extension))
                self.run_command(0, "equiv", protocol, protocol.with_suffix(extension))

    def test_the_results_of_release_2_open(self):
        replayed = self.run_json(1, "replay", RELEASES[1] / "saved")
        self.assertEqual([each["property"] for each in replayed["counterexamples"]], ["order"] * 2 + ["projectable"] * 2)
        merged = self.run_json(1, "merge", *RELEASES[1].glob("fuzz-*.json"))
        self.assertEqual((merged["cases"], merged["counterexamples"][0]["property"]), (200, "order"))
        rows = self.run_json(0, "merge", *RELEASES[1].glob("experiment-*.csv"))["rows"]
        self.assertEqual(len(rows), 6)
        self.assertTrue(all(row["order"] and row["measured_signals"] for row in rows))

    def test_the_scribble_that_release_3_wrote_or_edited_means_what_it_did(self):
        files = sorted(RELEASES[2].glob("*/*scr"))
        self.assertEqual(len(files), 10)
        for file in files:
            self.run_command(0, "diff", file.with_suffix(".lgt"), file)

    def test_the_results_of_release_3_open(self):
        saved = list(RELEASES[2].glob("saved/*"))
        self.assertEqual([each["property"] for each in self.run_json(1, "replay", *saved)["counterexamples"]], ["order"] * len(saved))
        merged = self.run_json(1, "merge", *RELEASES[2].glob("fuzz-*.json"))
        self.assertEqual((merged["cases"], merged["counterexamples"][0]["property"]), (200, "order"))
        self.assertEqual(len(self.run_json(0, "merge", *RELEASES[2].glob("experiment-*.csv"))["rows"]), 6)

    def test_the_results_of_release_4_open(self):
        replayed = self.run_json(1, "replay", RELEASES[3] / "saved")["counterexamples"]
        self.assertEqual({each["property"] for each in replayed}, {"order", "soundness"})
        self.assertIn("--steps all", replayed[-1]["reproduce"])
        merged = self.run_json(1, "merge", *RELEASES[3].glob("fuzz-*.json"))
        self.assertEqual((merged["cases"], merged["options"].endswith("--steps 2 --keep-going")), (200, True))
        rows = self.run_json(0, "merge", *RELEASES[3].glob("experiment-*.csv"))["rows"]
        self.assertEqual([row["algorithm"] for row in rows], ["none", "safe", "faithful"] * 4)

    def test_a_row_since_signals_are_exact_makes_its_input_again(self):
        for release in RELEASES[1:]:
            for row in self.run_json(0, "merge", *release.glob("experiment-*.csv"))["rows"]:
                options = [word for name in GENERATING if row.get(name) for word in ("--" + name.replace("_", "-"), row[name])]
                self.write("again.lgt", self.run_command(0, "generate", "--projectable", *options)[0])
                again = self.run_json(0, "experiment", "again.lgt", "--algorithm", "none")["rows"][0]
                for column in ("sites", "messages", "waiting") if row["algorithm"] == "none" else ("sites",):
                    self.assertEqual(again[column], row[column], release)

    def test_the_results_of_release_5_open(self):
        self.assertEqual({each["property"] for each in self.run_json(1, "replay", RELEASES[4] / "saved")["counterexamples"]}, {"order"})
        self.run_command(0, "replay", RELEASES[4] / "saved_steps", "--under-test", f"python3 {EXAMPLES}/steps.py")
        merged = self.run_json(1, "merge", *RELEASES[4].glob("fuzz-*.json"))
        self.assertEqual((merged["cases"], merged["options"]), (200, json.loads((RELEASES[4] / "fuzz-1.json").read_text())["options"]))
        self.assertEqual(self.run_json(0, "merge", *RELEASES[4].glob("parts/*"))["cases"], 1917597)
        rows = self.run_json(0, "merge", *RELEASES[4].glob("experiment-*.csv"))["rows"]
        self.assertEqual([(row["algorithm"], row["choices"]) for row in rows], [("none", "0.2"), ("safe", "0.2"), ("faithful", "0.2")] * 4)

    def test_programs_are_asked_what_release_5_asked_them(self):
        for name, *options in (("steps", "--contract", "steps", "--under-test", f"tee asked | python3 {EXAMPLES}/steps.py"),
                               ("json", "--contract", "json", "--under-test", f"tee asked | python3 {EXAMPLES}/lighten_json.py"),
                               ("check", "--check", "tee asked | while read -r line; do echo true; done")):
            self.run_command(0, "verify", EXAMPLES / "gift.lgt", "--jobs", 1, *options)
            # A name that a step has removed need not stay taken.
            now, then = ([re.sub(r'"taken":.*', "taken", line) for line in file.read_text().splitlines()]
                         for file in (self.folder / "asked", RELEASES[4] / f"asked/{name}.jsonl"))
            self.assertEqual(now, then)

    def test_accept_lines_still_match(self):
        self.folder = ROOT / "tests/data/faults/compare"
        for agreed in (release / "accepted.txt" for release in RELEASES[3:]):
            for line in agreed.read_text().splitlines():
                sides = line.partition("#")[2].split()
                self.assertIn("accepted", self.run_command(0, "diff", *sides, "--accept", agreed)[0])


if __name__ == "__main__":
    unittest.main()
