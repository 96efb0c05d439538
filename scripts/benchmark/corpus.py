#!/usr/bin/env python3
"""Compares the three algorithms on a folder of the public Scribble files that docs/testing.md lists."""
import argparse
import csv
import json
import re
import subprocess
from pathlib import Path

from timing import LIGHTCHECK, print_heading, print_row

TABLE = Path(__file__).resolve().parents[2] / "tests/data/expected.tsv"
ALGORITHMS = ("paper", "safe", "faithful")
# The tools' own test suites, whose protocols are a few messages long and mean nothing.
TEST_FILE = re.compile(r"(^|/)(good|bad|test|tests|test\d+)/")


def rows_of(folder, entry):
    done = subprocess.run([LIGHTCHECK, "experiment", folder / entry["file"], "--protocol", entry["protocol"],
                           "--algorithm", ",".join(ALGORITHMS), "--json"], capture_output=True, text=True)
    return {row["algorithm"]: row for row in json.loads(done.stdout)["rows"]}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    groups = {"real": [], "test": []}
    loaded = []
    with open(TABLE) as table:
        for entry in csv.DictReader(table, delimiter="\t"):
            rows = rows_of(folder, entry)
            loaded += [rows["none"]] if rows["none"]["messages"] else []
            if rows["none"]["projectable"] == "true":
                groups["test" if TEST_FILE.search(entry["file"]) else "real"].append(rows)
    print(f"{len(loaded)} load, and {sum(row['messages'] == '0' for row in loaded)} of them measure no message\n")
    print_heading("protocols", "algorithm", "changed", "sites removed", "become `end`", "lose order", "strand a role", "net saving",
                  "a run loses")
    for name, group in groups.items():
        for algorithm in ALGORITHMS:
            changed = [rows[algorithm] for rows in group if rows[algorithm]["sites_removed"] != "0"]
            print_row(f"{len(group)} {name}", f"`{algorithm}`", len(changed), sum(int(row["sites_removed"]) for row in changed),
                      *(sum(row[column] == value for row in changed)
                        for column, value in (("interactions", "0"), ("order", "false"), ("projectable", "false"))),
                      f"{sum(float(row['net_saving']) for row in changed):.1f}", sum(float(row["worst_saving"]) < 0 for row in changed))


if __name__ == "__main__":
    main()
