#!/usr/bin/env python3
"""Runs `lightcheck equiv` beside OpenFst on the same pairs, checks the verdicts, and prints ratios."""
import argparse
import sys
import tempfile
from pathlib import Path

from timing import LIGHTCHECK, SHAPES, generate_pair, measure, print_heading, print_row


def write_acceptor(protocol, symbols):
    """The protocol's LTS as OpenFst text, in which every state accepts. This is not timed."""
    aut, text = protocol.with_suffix(".aut"), protocol.with_suffix(".txt")
    measure([LIGHTCHECK, "convert", protocol, "--to", "aut"], repeats=1, output=aut)
    with open(aut) as lines, open(text, "w") as out:
        states = int(next(lines).rstrip(")\n").rsplit(",", 1)[1])
        for line in lines:
            source, label, target = line[1:-2].split('"')
            out.write(f"{source[:-1]} {target[1:]} {symbols.setdefault(label, len(symbols))}\n")
        out.writelines(f"{state}\n" for state in range(states))
    return text


def prepare(protocol, symbols, repeats):
    text = write_acceptor(protocol, symbols)
    compiled, ready = text.with_suffix(".raw"), text.with_suffix(".fst")
    return ready, [measure(["fstcompile", "--acceptor", text, compiled], repeats=repeats),
                   measure(["fstrmepsilon", compiled, ready], repeats=repeats)]


def damage(protocol):
    """A copy with another sort in the middle of the entry's text."""
    text = protocol.read_text()
    at = text.index("(int)", len(text) // 4)
    damaged = protocol.with_name("damaged.lgt")
    damaged.write_text(f"{text[:at]}(other){text[at + 5:]}")
    return damaged


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=10**6)
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    print_heading("shape", "verdict", "`equiv`", "OpenFst in all", "ratio", "`fstequivalent`", "ratio")
    for shape in SHAPES:
        with tempfile.TemporaryDirectory() as folder:
            left, right = generate_pair(Path(folder), options.size, shape)
            symbols = {"tau": 0}
            left_fst, left_stages = prepare(left, symbols, options.repeats)
            for other in (right, damage(left)):
                other_fst, other_stages = prepare(other, symbols, options.repeats)
                theirs = measure(["fstequivalent", left_fst, other_fst], (0, 2), options.repeats)
                ours = measure([LIGHTCHECK, "equiv", left, other], (0, 1), options.repeats)
                if (ours.status == 0) != (theirs.status == 0):
                    sys.exit(f"the verdicts differ on {shape}")
                pipeline = sum(stage.seconds for stage in [*left_stages, *other_stages, theirs])
                print_row(shape, "different" if ours.status else "equivalent",
                          f"{ours.seconds:.2f} s, {ours.megabytes:.0f} MB", f"{pipeline:.1f} s", f"{pipeline / ours.seconds:.0f}",
                          f"{theirs.seconds:.2f} s, {theirs.megabytes:.0f} MB", f"{theirs.seconds / ours.seconds:.1f}")


if __name__ == "__main__":
    main()
