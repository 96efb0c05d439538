"""Runs default `fuzz` on an edited copy of an example program."""
import json
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from timing import LIGHTCHECK

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
# For each contract: the program, and then the files that it imports.
PROGRAMS = {"steps": ["steps.py"], "json": ["lighten_json.py", "steps.py"], "lgt": ["lighten.py"], "project": ["project.py"]}


def result_of(contract: str, edited: str, source: str, *arguments: object) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        for name in PROGRAMS[contract]:
            shutil.copy(EXAMPLES / name, folder)
        Path(folder, edited).write_text(source)
        # An endless loop may also eat memory.
        command = f"ulimit -v 2000000; exec {shlex.quote(sys.executable)} -E -S -B {PROGRAMS[contract][0]}"
        done = subprocess.run([LIGHTCHECK, *map(str, arguments), "--contract", contract, "--batch", "--under-test", command, "--jobs", "1",
                               "--timeout", "2", "--out", "saved", "--json"],
                              cwd=folder, capture_output=True, text=True)
    if not done.stdout:
        sys.exit(done.stderr)
    result: dict[str, Any] = json.loads(done.stdout)
    return result


def outcome(contract: str, edited: str, source: str, *arguments: object) -> str:
    """`crash` if it gives no protocol, `wrong` if another failure or a departure is reported, and else the verdict."""
    result = result_of(contract, edited, source, *arguments, "--shrink-time", 0.001)
    if result["counterexamples"]:
        return "crash" if result["counterexamples"][0]["property"] == "runs" else "wrong"
    return "wrong" if result.get("as_defined") is False else str(result["verdict"])
