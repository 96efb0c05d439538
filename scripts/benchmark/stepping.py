#!/usr/bin/env python3
"""Measures how many requests of `--contract steps` the harness handles a second, with everything on one core."""
import os
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from timing import LIGHTCHECK, print_heading, print_row

PROGRAM = LIGHTCHECK.parent / "tests/steps_program"


def fuzz(command: str, options: list[str]) -> tuple[float, float]:
    """The seconds that the run took, and those of them that lightcheck itself computed."""
    start = time.perf_counter()
    process = subprocess.Popen([LIGHTCHECK, "fuzz", "--seed", "1", "--cases", "3000", "--jobs", "1", "--contract", "steps",
                                "--under-test", command, *options], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    # Until it is reaped, the kernel still tells its own time from that of its children.
    os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOWAIT)
    seconds = time.perf_counter() - start
    user, system = Path(f"/proc/{process.pid}/stat").read_text().split()[13:15]
    if process.wait() != 0:
        sys.exit(f"{command} does not hold")
    return seconds, (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def report(options: list[str]) -> None:
    program = shlex.quote(str(PROGRAM))
    with tempfile.NamedTemporaryFile() as log:
        fuzz(f"tee {log.name} | {program}", options)
        requests = sum(1 for _ in log)
    in_all, own = min(fuzz(program, options) for _ in range(3))
    print_row(" ".join(options) or "none", f"{requests:,}", f"{requests / own:,.0f}", f"{requests / in_all:,.0f}")


if __name__ == "__main__":
    if not PROGRAM.exists():
        sys.exit(f"{PROGRAM} is missing: build with -DLIGHTCHECK_BENCHMARKS=ON")
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    print_heading("options", "requests", "a second of the harness", "a second of both")
    report([])
    report(["--size", "20"])
