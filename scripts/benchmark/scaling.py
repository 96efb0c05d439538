#!/usr/bin/env python3
"""Times whole commands on projectable protocols of one size and of ten times that size."""
import argparse
import tempfile
from pathlib import Path

from families import report_families
from folders import report_folders
from timing import LIGHTCHECK, SHAPES, generate_pair, measure, print_heading, print_row

COMMANDS = {
    "`lighten`": lambda left, right: ["lighten", left],
    "`lighten` safe": lambda left, right: ["lighten", left, "--algorithm", "safe"],
    "`lighten` faithful": lambda left, right: ["lighten", left, "--algorithm", "faithful"],
    "`order`": lambda left, right: ["verify", left, "--algorithm", "faithful", "--property", "order"],
    "`equiv`": lambda left, right: ["equiv", left, right],
    "`project`": lambda left, right: ["project", left],

    "`diff`": lambda left, right: ["diff", left, left.with_stem("edited-" + left.stem)],
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=10**5, help="the smaller size")
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()
    print_heading("shape", "roles", *COMMANDS)
    for shape in SHAPES:
        for roles in (4, 64):
            with tempfile.TemporaryDirectory() as folder:
                pairs = [generate_pair(Path(folder), size, shape, "--projectable", "--roles", roles)
                         for size in (options.size, 10 * options.size)]
                for left, _ in pairs:
                    # The last payload of the text changes.
                    left.with_stem("edited-" + left.stem).write_text("(other)".join(left.read_text().rsplit("(int)", 1)))
                cells = []
                for name, command in COMMANDS.items():
                    # The sizes take turns and the best time counts, so that a busy spell cannot skew the ratio.
                    rounds = [[measure([LIGHTCHECK, *command(*pair)], (int(name == "`diff`"),), repeats=1).seconds for pair in pairs]
                              for _ in range(options.repeats)]
                    small, large = map(min, zip(*rounds))
                    cells.append(f"{large:.2f} s, ×{large / small:.1f}")
                print_row(shape, roles, *cells)

    print()
    report_families(options.repeats)
    print()
    report_folders(options.repeats)


if __name__ == "__main__":
    main()
