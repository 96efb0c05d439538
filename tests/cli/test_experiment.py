"""Experiments with the reader's own algorithm in them."""
import csv
import io
import shlex
import subprocess
import sys
import unittest

from harness import EXAMPLES, ROOT, CommandTest, needs

SWEEP = ["experiment", "--size", 30, "--repeats", 2, "--loops", "0,0.3", "--calls", 0.1]


def example(name):
    return shlex.join([sys.executable, "-B", str(EXAMPLES / name)])


def rows_of(algorithm, result):
    return [dict(row, algorithm=None, seconds=None) for row in result["rows"] if row["algorithm"] == algorithm]


class Programs(CommandTest):
    def test_our_own_algorithm_gives_our_rows_and_no_difference(self):
        for ours, command, contract in [("safe", "lightcheck lighten - --algorithm safe", "lgt"), ("paper", example("steps.py"), "steps"),
                                        ("paper", example("lighten_json.py"), "json")]:
            for inputs in (SWEEP, ["experiment", EXAMPLES, "--keep", "goon"]):
                result = self.run_json(0, *inputs, "--program", "mine", command, "--contract", contract, "--baseline", ours)
                self.assertEqual(rows_of("mine", result), rows_of(ours, result))
                for group in (group for group in result["summary"] if group["algorithm"] == "mine"):
                    self.assertEqual(group["difference"].pop("n"), group["n"])
                    self.assertEqual({each["mean"] for each in group["difference"].values()}, {0})
                    self.assertEqual({name for name, each in group["difference"].items() if each["margin"]}, {"projectable", "order"})

    def test_a_difference_is_of_pairs(self):
        result = self.run_json(0, "experiment", "--size", 30, "--shape", "comb", "--repeats", 2, "--baseline", "paper")
        gaps = [float(safe["waiting"]) - float(paper["waiting"]) for safe, paper in zip(rows_of("safe", result), rows_of("paper", result))]
        difference = result["summary"][2]["difference"]["waiting"]
        self.assertAlmostEqual(difference["mean"], sum(gaps) / 2)
        self.assertAlmostEqual(difference["margin"], 12.7062 * abs(gaps[0] - gaps[1]) / 2, places=2)

    def test_a_failure_is_a_row_that_says_so_and_is_in_no_mean(self):
        for command, word in [("exit 3", "crash"), ("sleep 100", "timeout"), ("echo {", "garbled"), ("echo end", "counterexample"),
                              ("echo call nowhere", "counterexample")]:
            self.write("in/bad.lgt", "a -> bad : m(). a -> b : n(int). end")
            self.write("in/good.lgt", "a -> b : m(). a -> b : n(int). end")
            program = ["--program", "mine", f'read -r line; case $line in *bad*) {command};; *) echo "$line";; esac', "--timeout", 2]
            result = self.run_json(1, "experiment", "in", *program, "--baseline", "paper")
            self.assertEqual([(row["soundness"], row["messages"]) for row in rows_of("mine", result)], [(word, ""), ("holds", "2")])
            mine = result["summary"][-1]
            self.assertEqual((mine["n"], mine["messages"]["mean"], mine["difference"]["n"]), (1, 2, 1))
            self.assertEqual(result["algorithms"]["mine"]["left_out"], {word: 1})
        self.assertIn("Left out of the means of mine, of 2 rows: 1 counterexample", self.run_command(1, "experiment", "in", *program)[1])

    def test_a_result_that_could_not_be_judged_is_not_measured(self):
        command = ["--program", "mine", example("steps.py"), "--contract", "steps", "--algorithm", "none"]
        result = self.run_json(3, "experiment", "--size", 10_000, "--shape", "bushy", "--repeats", 1, *command)
        self.assertEqual([(row["soundness"], row["messages"]) for row in rows_of("mine", result)], [("inconclusive", "")])

    def test_what_a_program_adds_counts_as_negative(self):
        self.write("one.lgt", "main = a -> b : m(int). call d  d = end")
        row = rows_of("mine", self.run_json(0, "experiment", "one.lgt", "--program", "mine", "echo 'a -> b : m(int). b -> a : n(). end'"))
        self.assertEqual([row[0][name] for name in ("sites_removed", "declarations_added", "net_saving")], ["-1", "-1", "-1"])

    def test_a_change_to_a_loop_is_counted(self):
        turn = "a -> b : m(int). b -> a : n(int)."
        self.write("loop.lgt", f"rec t. {turn} t")
        summary = self.run_command(0, "experiment", "loop.lgt", "--program", "renames", f"echo 'rec u. {turn} u'",
                                   "--program", "doubles", f"echo 'rec t. {turn} {turn} t'")[1]
        self.assertEqual([line for line in summary.splitlines() if "changed a loop" in line],
                         ["doubles changed a loop in 1 of 1 protocol."])

    def test_shards_keep_programs_and_the_baseline(self):
        command = [*SWEEP, "--program", "mine", "cat", "--baseline", "mine"]
        shards = [self.write(f"{k}.csv", self.run_command(0, *command, "--shard", f"{k}/2")[0]) for k in (1, 2)]
        self.assertEqual(self.run_command(0, "merge", *shards)[1], self.run_command(0, *command)[1])
        other = self.run_command(0, *SWEEP, "--program", "mine", "cat -", "--baseline", "mine", "--shard", "2/2")[0]
        self.refuses("another run", "merge", shards[0], self.write("other.csv", other))

    def test_names_and_options_are_checked(self):
        for message, options in [("starts with a letter", ["--program", "=a,b", "cat"]), ("is taken", ["--program", "faithful", "cat"]),
                                 ("is taken", ["--program", "a", "cat", "--program", "a", "cat"]), ("not measured", ["--baseline", "a"]),
                                 ("need --program", ["--contract", "json"]), ("is missing", ["--program", "a", "--batch"])]:
            self.refuses(message, "experiment", *options)
        self.assertIn("cannot start", self.run_command(2, *SWEEP, "--program", "a", "./no-such-program")[1])


class Shares(CommandTest):
    def test_the_defaults_are_the_papers_global_types(self):
        rows = list(csv.DictReader(io.StringIO(self.run_command(0, "experiment")[0])))
        self.assertEqual({(row["measured_loops"], row["measured_calls"]) for row in rows}, {("0", "0")})

    def test_a_share_that_is_missed_is_told_with_what_was_reached(self):
        errors = self.run_command(0, "experiment", "--size", 100, "--shape", "comb", "--choices", 0.9, "--call-offs", 0)[1]
        self.assertIn("--choices 0.9 cannot be reached at size 100 (4 roles, comb): the share is 0.20", errors)


@needs("matplotlib")
class Plots(CommandTest):
    def plots_of(self, *arguments):
        printed = subprocess.check_output([ROOT / "scripts/plot-experiment", *arguments], cwd=self.folder, text=True)
        return [name for name in printed.split() if name.endswith(".svg")]

    def test_any_algorithm_is_drawn_against_what_was_swept(self):
        self.run_command(0, *SWEEP, "--program", "mine", "cat", "--out", "rows.csv")
        plots = self.plots_of("rows.csv", ".", "--baseline", "safe")
        self.assertEqual(plots, ["by-shape.svg", "by-shape-less-safe.svg", "by-loops.svg", "by-loops-less-safe.svg"])
        self.assertTrue(all(">mine<" in (self.folder / plot).read_text() for plot in plots))

    def test_one_panel_fits_a_column_with_embedded_truetype(self):
        self.run_command(0, *SWEEP, "--program", "algorithm", "cat", "--out", "rows.csv")
        picture = (self.folder / self.plots_of("rows.csv", ".", "--measure", "worst_saving")[0]).read_text()
        self.assertEqual([text in picture for text in (">algorithm<", "worst run", "expected messages")], [True, True, False])
        self.assertIn('width="237.6pt"', picture)
        pdf = (self.folder / "by-shape.pdf").read_bytes()
        self.assertEqual((b"/FontFile2" in pdf, b"/Type3" in pdf), (True, False))

    def test_the_shards_of_each_release_are_drawn(self):
        for release in sorted(ROOT.glob("tests/data/format*")):
            self.run_command(0, "merge", *release.glob("experiment-*.csv"), "--out", "merged.csv")
            for rows in ("merged.csv", release / "experiment-1.csv"):
                self.assertTrue(self.plots_of(rows, "plots"), rows)


if __name__ == "__main__":
    unittest.main()
