#!/usr/bin/env python3
"""Measures `fuzz`: its rate on small cases, and its memory on long runs and on one huge case."""
from timing import LIGHTCHECK, SHAPES, measure, print_heading, print_row


def report(options, cases, repeats):
    run = measure([LIGHTCHECK, "fuzz", "--seed", 1, "--cases", cases, *options.split()], repeats=repeats)
    rate = f"{cases / run.seconds:,.0f}" if cases > 1 else ""
    print_row(f"`--cases {cases} {options}`", f"{run.seconds:.1f} s", rate, f"{run.megabytes:.0f} MB")


if __name__ == "__main__":
    print_heading("`fuzz --seed 1`", "time", "cases a second", "peak memory")
    report("--jobs 1", 500_000, 3)
    report("--jobs 2", 500_000, 3)
    report("--jobs 2", 3_000_000, 1)
    report("--jobs 1 --exact-size", 200_000, 3)
    for shape in SHAPES:
        report(f"--exact-size --size 10000000 --shape {shape}", 1, 1)
