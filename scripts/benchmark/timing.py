"""Wall time and peak memory of whole processes."""
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

LIGHTCHECK = Path(os.environ.get("LIGHTCHECK", Path(__file__).resolve().parents[2] / "build/lightcheck"))
SHAPES = ("bushy", "deep", "comb")


class Measurement(NamedTuple):
    seconds: float
    megabytes: float
    status: int


def run_once(command, output=os.devnull):
    """GNU time reports the memory: a process forked from Python would start with Python's peak."""
    with open(output, "w") as out:
        start = time.perf_counter()
        done = subprocess.run(["time", "--format", "%M", *map(str, command)], stdout=out, stderr=subprocess.PIPE, text=True)
        seconds = time.perf_counter() - start
    return Measurement(seconds, int(done.stderr.splitlines()[-1]) * 1024 / 1e6, done.returncode)


def measure(command, statuses=(0,), repeats=5, output=os.devnull):
    """The median time and the largest peak."""
    runs = [run_once(command, output) for _ in range(repeats)]
    if any(run.status not in statuses for run in runs):
        sys.exit(f"exit status {runs[0].status} from {' '.join(map(str, command))}")
    return Measurement(statistics.median(run.seconds for run in runs), max(run.megabytes for run in runs), runs[0].status)


def generate_pair(folder, size, shape, *options):
    """A generated protocol and its full lightening."""
    left, right = folder / f"left-{size}.lgt", folder / f"right-{size}.lgt"
    measure([LIGHTCHECK, "generate", "--seed", 1, "--size", size, "--shape", shape, *options], repeats=1, output=left)
    measure([LIGHTCHECK, "lighten", left], repeats=1, output=right)
    return left, right


def print_row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_heading(*cells):
    print_row(*cells)
    print_row(*["---"] * len(cells))
