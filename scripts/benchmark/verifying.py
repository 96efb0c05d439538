#!/usr/bin/env python3
"""Times `verify` and `fuzz` beside another build of lightcheck, on the same protocols."""
import argparse
import tempfile

from timing import LIGHTCHECK, SHAPES, measure, print_heading, print_row


def compare(name, baseline, *arguments):
    # The two take turns and the best time counts, so that a busy spell cannot skew the ratio.
    rounds = [[measure([program, *arguments], repeats=1).seconds for program in (baseline, LIGHTCHECK)] for _ in range(3)]
    before, after = map(min, zip(*rounds))
    print_row(name, f"{before:.2f} s", f"{after:.2f} s", f"{before / after:.1f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("baseline", help="the other build's lightcheck")
    baseline = parser.parse_args().baseline
    print_heading("work", "baseline", "this build", "ratio")
    for size, count, shapes in ((1000, 100, SHAPES), (10, 10_000, SHAPES[:1])):
        for shape in shapes:
            with tempfile.TemporaryDirectory() as folder:
                measure([LIGHTCHECK, "generate", "--seed", 1, "--size", size, "--shape", shape, "--count", count, "--out", folder], repeats=1)
                compare(f"`verify`, {count:,} {shape} protocols of size {size:,}", baseline, "verify", folder)
    compare("`fuzz --seed 1 --cases 100000 --jobs 1`", baseline, "fuzz", "--seed", 1, "--cases", 100_000, "--jobs", 1)


if __name__ == "__main__":
    main()
