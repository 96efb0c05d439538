"""Large protocols are checked as far as asked, and no run leaves its user guessing."""
import collections
import os
import pty
import random
import re
import subprocess
import sys
import unittest

from harness import EXAMPLES, FAULTS, LIGHTCHECK, ROOT, CommandTest, in_bulk, needs


def random_block(chance, roles, depth):
    """Messages, each a (sender, receiver, label), and choices, each a list of blocks that tell all roles."""
    block = []
    for _ in range(chance.randrange(3)):
        sender, receiver = chance.sample(roles, 2)
        if depth and chance.random() < 0.6:
            block.append([[(sender, role, label) for role in roles if role != sender] + random_block(chance, roles, depth - 1)
                          for label in "lr"])
        else:
            block.append((sender, receiver, "m"))
    return block


def spelled(block, ending, copies_tails, order):
    text = ""
    for position, each in enumerate(block):
        if isinstance(each, tuple):
            text += "{2}() from {0} to {1};\n".format(*each)
            continue
        tail, end = (block[position + 1:], ending) if copies_tails else ([], "")
        branches = (spelled(branch + tail, end, copies_tails, order) for branch in each[::order])
        text += f"choice at {each[0][0][0]} " + " or ".join(f"{{\n{branch}}}" for branch in branches) + "\n"
        if copies_tails:
            return text
    return text + ending


class Steps(CommandTest):
    def setUp(self):
        super().setUp()
        self.run_command(0, "generate", "--seed", 1, "--size", 3500, "--shape", "bushy", "--signals", 0.5, "--out", "large")
        self.large, = (self.folder / "large").iterdir()

    def test_a_sample_says_how_many_of_how_many(self):
        self.assertRegex(self.run_command(0, "verify", self.large, "--steps", 7)[0], r"7 of \d+ sites were stepped \(--steps all takes")
        report = self.run_command(0, "fuzz", "--seed", 1, "--cases", 1, "--size", 300, "--exact-size", "--steps", 2)[0]
        self.assertRegex(report, r"(?s)1 case in.*sampled +in 1 case, so that in all 2 of \d+ sites were stepped")
        self.refuses("nor 'all'", "verify", self.large, "--steps", "every")
        self.refuses("only lightens fully", "verify", self.large, "--steps", "all", "--algorithm", "safe")

    def test_all_steps_give_one_result_on_any_number_of_threads(self):
        results = [self.run_json(0, "verify", self.large, "--steps", "all", "--jobs", jobs, "--property", "soundness") for jobs in (1, 3)]
        self.assertEqual(results[0], results[1])
        file, = results[0]["files"]
        self.assertEqual((results[0]["statistics"]["steps"], file["sampled"]), (file["sites"], False))
        self.assertGreater(file["sites"] * file["size"], 4_000_000)

    def test_a_failure_is_saved_with_the_option_and_found_again(self):
        command = ("verify", self.large, "--steps", "all", "--mutant", "hole-drops-continuation", "--property", "soundness", "--no-shrink")
        found = [self.run_json(1, *command, "--jobs", jobs, "--out", "saved")["counterexamples"] for jobs in (1, 3)]
        self.assertEqual(found[0], found[1])
        original, = (self.folder / "saved").glob("*.original.lgt")
        self.assertIn("// steps: all\n", original.read_text())
        again, = self.run_json(1, "replay", original, "--no-shrink")["counterexamples"]
        self.assertIn("--steps all", again["reproduce"])

    def test_shards_with_other_steps_are_not_merged(self):
        for shard, steps in ((1, "all"), (2, 1)):
            result = self.run_command(0, "fuzz", "--seed", 1, "--cases", 200, "--shard", f"{shard}/2", "--steps", steps)[0]
            self.write(f"{shard}.json", result)
        self.refuses("--steps all", "merge", "1.json", "2.json")


class Verdicts(CommandTest):
    def test_an_invitation_that_can_overtake_on_one_path_of_a_shared_tail(self):
        for name in ("overtake.scr", "overtake_swapped.scr"):
            self.assertIn("could overtake the connect", self.run_command(1, "project", FAULTS / name)[0])

    @in_bulk
    def test_no_verdict_depends_on_the_order_of_branches_or_on_shared_tails(self):
        verdicts = collections.Counter()
        for seed in range(600):
            chance = random.Random(seed)
            block, opener = random_block(chance, "BDE", 2), chance.choice("DE")
            for form, (copies_tails, order) in enumerate([(False, 1), (False, -1), (True, 1), (True, -1)]):
                body = spelled(block, "// @lightcheck call Q\n", copies_tails, order)
                self.write(f"new/{seed:03}-{form}.scr", f"""global protocol P(role B, role C, role D, role E) {{
                    choice at D {{ x() from D to B, E; go() connect B to C; {body} }} or {{ y() from D to B, E; }} }}
                    aux global protocol Q(role {opener}, role C) {{ bye(int) from {opener} to C; }}""")
        (self.folder / "old").mkdir()
        by_seed = collections.defaultdict(set)
        for found in self.run_json(1, "diff", "old", "new")["protocols"]:
            by_seed[found["file"][:3]].add(found["projectable"])
        for seed, found in by_seed.items():
            self.assertEqual(len(found), 1, seed)
            verdicts.update(found)
        self.assertGreater(min(verdicts[True], verdicts[False]), 50)


class Newcomer(CommandTest):
    def test_a_command_that_does_not_flush_is_told_at_once_and_run_once(self):
        self.environment.pop("PYTHONUNBUFFERED", None)
        self.write("echo.py", "import sys\nopen('starts', 'a').write('x')\nfor line in sys.stdin:\n    print(line.strip())\n")
        report, errors = self.run_command(1, "fuzz", "--batch", "--under-test", f"{sys.executable} echo.py", "--timeout", 0.5, "--jobs", 1)
        self.assertRegex(errors, "^seed.*\n.*does it flush each line")
        self.assertEqual((self.folder / "starts").read_text(), "x")
        self.assertRegex(report, "^the command failed on every input tried")

    def test_a_mistyped_script_is_not_blamed_on_a_protocol(self):
        report = self.run_command(1, "fuzz", "--under-test", f"{sys.executable} nosuch.py")[0]
        self.assertRegex(report, "(?s)^the command failed on every input tried.*nosuch.py")
        self.assertNotIn("shrunk", report)

    def test_a_summary_fits_a_terminal(self):
        summary = self.run_command(0, "experiment", "--size", "20,3000", "--repeats", 2, "--algorithm", "paper,safe,faithful",
                                   "--out", "r.csv")[0]
        self.assertLessEqual(max(map(len, summary.splitlines())), 80)

    def test_the_share_that_is_done_weighs_sizes(self):
        reader, writer = pty.openpty()
        self.addCleanup(os.close, reader)
        process = self.start("experiment", "--size", "2000,900000", "--repeats", 10_000, "--out", "r.csv", stderr=writer)
        os.close(writer)
        shown = ""
        while not (match := re.search(r"(\d+)%, about .* left; (\d{4}) cases", shown) or re.search(r"(\d+)%, about .*(hour|day)", shown)):
            shown += os.read(reader, 1000).decode()
        process.kill()
        process.communicate()
        self.assertEqual(match[1], "0")

    @needs("dot")
    def test_a_stranded_role_is_drawn_with_its_fault(self):
        self.run_command(0, "lighten", EXAMPLES / "stranded.lgt", "--out", "light.lgt")
        self.assertEqual(self.run_command(1, "project", "light.lgt", "--out", "roles.dot")[0], "")
        picture = subprocess.run(["dot", "-Tsvg", self.folder / "roles.dot"], capture_output=True, text=True, check=True).stdout
        self.assertRegex(picture, "(?s)warehouse in main is stranded.*cannot tell whether to.*#cc0000")
        self.refuses("--out", "project", "light.lgt", "--out", "light.lgt")

    def test_the_scripts_explain_themselves_without_their_tools(self):
        def run(*arguments):
            return subprocess.run([sys.executable, "-S", *arguments], cwd=self.folder, capture_output=True, text=True,
                                  env=dict(self.environment, LIGHTCHECK=str(LIGHTCHECK)))
        self.assertIn("PNG", run(ROOT / "scripts/plot-experiment", "--help").stdout)
        self.assertRegex(run(ROOT / "scripts/plot-experiment", ROOT / "tests/data/format2/experiment-1.csv", "plots").stderr,
                         r"\A.*install python3-matplotlib\n\Z")
        version = run(ROOT / "scripts/lightcheck-spin", "--version").stdout
        self.assertEqual(version.replace("-spin", ""), self.run_command(0, "--version")[0])

    def test_sbatch_and_squeue_ask_one_cluster(self):
        for tool, answer in (("squeue", ""), ("sbatch", "echo '7;far'"), ("scontrol", "echo MaxArraySize = 1001")):
            self.write(f"bin/{tool}", f'#!/bin/sh\necho "{tool} $SLURM_CLUSTERS" >>{self.folder}/asked\n{answer}\n').chmod(0o755)
        environment = dict(self.environment, PATH=f"{self.folder}/bin:{self.environment['PATH']}", SBATCH_CLUSTERS="far")
        subprocess.run([ROOT / "scripts/slurm-run", "run", "2", LIGHTCHECK, "fuzz", "--seed", "1", "--cases", "10"],
                       cwd=self.folder, env=environment, check=True, capture_output=True)
        asked = {tuple(line.split()) for line in (self.folder / "asked").read_text().splitlines()}
        self.assertLessEqual({("squeue", "far"), ("sbatch", "far")}, asked)
        self.assertEqual({line[1:] for line in asked}, {("far",)})


if __name__ == "__main__":
    unittest.main()
