#!/usr/bin/env python3
"""Times commands on files that grow in one awkward direction, and on ones a tenth of that size."""
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from timing import LIGHTCHECK, measure, print_heading, print_row

Files = dict[str, str]


def offer(payload: str = "int") -> str:
    return f"choice at A {{ go({payload}) from A to B; job(int) from B to C; }} or {{ halt() from A to B; no() from B to C; }}\n"


def protocol(body: str, workers: int = 0) -> str:
    roles = "".join(f", role W{k}" for k in range(workers))
    return f"{'explicit ' * (workers > 0)}global protocol P(role A, role B, role C{roles}) {{\n{body}}}\n"


def moved_modules(count: int) -> Files:
    """Every module moves, and its one type gets another meaning."""
    return {f"{side}/{side}_package/M{k}.scr": f'data <java> "{side}.T{k}" as T{k};\n' + protocol(offer(f"T{k}"))
            for side in ("old", "new") for k in range(count)}


def connections(count: int) -> Files:
    visits = "".join(f"connect B to W{k}; ask(int) from B to W{k}; tell(int) from W{k} to B; disconnect B and W{k};\n"
                     for k in range(count))
    return {f"{side}/M.scr": "module M;\n" + protocol("connect A to B; connect B to C;\n" + visits + offer(payload), count)
            for side, payload in (("old", "int"), ("new", "str"))}


def branches(count: int) -> Files:
    arms = (f"op{k}(int). b -> c : {'no()' if k % 2 else f'job{k}(int)'}. end" for k in range(count))
    return {"p.lgt": "main = a -> b : {\n" + ",\n".join(arms) + "\n}\n"}


def loops(count: int) -> Files:
    loop = "rec L{0} {{ choice at A {{ more(int) from A to B; continue L{0}; }} or {{ done{0}() from A to B; }} }}\n"
    return {"M.scr": "module M;\n" + protocol("".join(map(loop.format, range(count))) + offer())}


def choices(count: int) -> Files:
    choice = "choice at A {{ left{0}(int) from A to B; }} or {{ right{0}() from A to B; }}\n"
    return {"M.scr": "module M;\n" + protocol("".join(map(choice.format, range(count))) + offer())}


def signals(count: int) -> Files:
    return {"p.lgt": "main = " + "a -> b : p(). b -> c : q(int). " * (count // 2) + "end\n"}


def parts(count: int) -> Files:
    """An experiment that was interrupted after every hundredth case."""
    sweep = [str(LIGHTCHECK), "experiment", "--size", "2", "--shape", "comb", "--algorithm", "paper", "--repeats", str(100 * count)]
    whole = subprocess.run([*sweep, "--skip", "0"], capture_output=True, text=True, check=True).stdout.splitlines(keepends=True)
    files = {}
    for k in range(count):
        with subprocess.Popen([*sweep, "--skip", str(100 * k)], stdout=subprocess.PIPE, text=True) as rest:
            opening = next(rest.stdout or iter([""]))
            rest.kill()
        files[f"parts/{k}.csv"] = "".join([opening, whole[1], *whole[2 + 200 * k:202 + 200 * k], whole[-1] * (k == count - 1)])
    return files


class Row(NamedTuple):
    family: Callable[[int], Files]
    size: int
    command: str
    statuses: tuple[int, ...] = (0,)


ROWS = [Row(moved_modules, 3000, "diff old new", (1,)),
        Row(connections, 30_000, "diff old new", (1,)),
        Row(connections, 30_000, "lighten old/M.scr --algorithm safe"),
        Row(branches, 30_000, "lighten p.lgt --patch"),
        Row(loops, 30_000, "convert M.scr --to scribble"),
        Row(choices, 22, "lighten M.scr --erase no --patch", (0, 2)),
        Row(signals, 100_000, "verify p.lgt --mutant erase-payload", (0, 1, 2)),
        Row(parts, 300, "merge parts/*")]


def timed(row: Row, count: int) -> str:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in row.family(count).items():
            path = Path(folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
        words = [each for word in row.command.split() for each in sorted(map(str, Path(folder).glob(word))) or [word]]
        run = measure([LIGHTCHECK, *words], row.statuses, repeats=3)
    return f"{run.seconds:.2f} s{', refused' * (run.status == 2)}"


def main() -> None:
    print_heading("input", "command", "time", "at a tenth of the size")
    for row in ROWS:
        name = row.family.__name__.replace("_", " ")
        print_row(f"{row.size:,} {name}", f"`{row.command}`", timed(row, row.size), timed(row, row.size // 10))


if __name__ == "__main__":
    main()
