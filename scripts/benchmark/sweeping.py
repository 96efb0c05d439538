#!/usr/bin/env python3
"""Times `experiment` as its protocols grow, and a sweep beside another build of lightcheck."""
import argparse

from timing import LIGHTCHECK, SHAPES, measure, print_heading, print_row

INTERACTIONS = 3_000_000
SWEEP = ["--size", "10,30,100,1000", "--roles", "3,4,8,16", "--signals", "0.1,0.3,0.5,0.7", "--repeats", "20"]


def seconds_of(program: object, *options: object) -> float:
    return float(measure([program, "experiment", "--jobs", 1, *options], repeats=1).seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("baseline", help="the other build's lightcheck")
    baseline = parser.parse_args().baseline
    sizes = [100, 1000, 10_000, 100_000, 1_000_000]
    print_heading("shape", *(f"size {size:,}" for size in sizes))
    for shape in SHAPES:
        times = (seconds_of(LIGHTCHECK, "--shape", shape, "--size", size, "--repeats", INTERACTIONS // size) for size in sizes)
        print_row(shape, *(f"{seconds / INTERACTIONS * 1e6:.1f}" for seconds in times))
    print_heading("algorithms", "baseline", "this build")
    for algorithms in ("paper,safe", "paper,safe,faithful"):
        rounds = [[seconds_of(program, *SWEEP, "--algorithm", algorithms) for program in (baseline, LIGHTCHECK)] for _ in range(3)]
        print_row(algorithms, *(f"{min(times):.2f} s" for times in zip(*rounds)))


if __name__ == "__main__":
    main()
