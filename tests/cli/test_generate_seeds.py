"""A seed gives the same cases with every compiler and on every system.

The digests of `generate` and `experiment` hold for ever. Those of `fuzz` change with its generator.
"""
import csv
import hashlib
import io
import unittest

from harness import CommandTest

SEEDS = (1, 2, 2**64 - 1)
# A check that notes each input, and only then answers.
RECORD = """
import json, sys
with open("drawn", "a", encoding="utf-8") as drawn:
    for line in sys.stdin:
        print(json.loads(line)["input"]["text"], file=drawn, flush=True)
        print("true", flush=True)
"""
COLUMNS = ("seed", "algorithm", "interactions", "sites", "sites_removed", "declarations_added", "projectable", "order",
           "messages", "invitations", "waiting", "net_saving", "measured_choices", "measured_loops", "measured_calls")


def digest(text):
    return hashlib.sha256(text.encode()).hexdigest()[:16]


class Seeds(CommandTest):
    def test_generate(self):
        for options, expected in (
                ("--size 30", "a940166e3ed4b861"),
                ("--size 200 --projectable", "960a0b028e68ecc3"),
                ("--size 40 --dismissals --signals 0.4", "fd08daa6031aaa06"),
                ("--size 60 --choices 0.2 --loops 0.3 --calls 0.1", "afef73116576370a")):
            with self.subTest(options):
                drawn = [self.run_command(0, "generate", "--seed", seed, "--count", 100, *options.split())[0] for seed in SEEDS]
                self.assertEqual(digest("".join(drawn)), expected)

    def test_fuzz(self):
        self.write("record.py", RECORD)
        for options, expected in (
                ("--cases 600", "0db1ec75f9efb61a"),
                ("--cases 200 --algorithm safe", "d85707ed96a9980c"),
                ("--cases 200 --algorithm faithful", "5333d5cd20852309")):
            with self.subTest(options):
                drawn = self.write("drawn", "")
                for seed in SEEDS:
                    self.run_command(0, "fuzz", "--seed", seed, "--jobs", 1, "--check", "python3 record.py", *options.split())
                self.assertEqual(digest(drawn.read_text(encoding="utf-8")), expected)

    def test_experiment(self):
        rows = []
        for seed in SEEDS:
            table = self.run_command(0, "experiment", "--seed", seed, "--size", "20,100", "--loops", "0,0.3", "--calls", "0,0.1",
                                     "--repeats", 2, "--algorithm", "paper,safe,faithful")[0]
            rows += [",".join(row[column] for column in COLUMNS) for row in csv.DictReader(io.StringIO(table))]
        self.assertEqual(digest("\n".join(rows)), "7dbfe99c88a877b9")


if __name__ == "__main__":
    unittest.main()
