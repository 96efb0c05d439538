#!/usr/bin/env python3
"""Lets cuts that are nearly equal share one declaration, and counts the seeds on which `fuzz` catches that within 2,000 cases."""
import argparse
import json
import os
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from timing import LIGHTCHECK, print_heading, print_row

# The kinds of leaf whose names a faulty comparison overlooks.
OVERLOOKED = ("var", "call")


def rewritten(value: Any, kind: str, names: dict[str, str], default: str | None = None) -> Any:
    """With other names in the leaves of that kind."""
    def rename(each: dict[str, Any]) -> dict[str, Any]:
        return {**each, "name": names.get(each["name"], default or each["name"])} if each.get("kind") == kind else each
    return json.loads(json.dumps(value), object_hook=rename)


def shared(protocol: list[dict[str, Any]], old_count: int, overlooked: str) -> list[dict[str, Any]]:
    first_with: dict[str, str] = {}
    names = {cut["name"]: first_with.setdefault(json.dumps(rewritten(cut["body"], overlooked, {}, "any")), cut["name"])
             for cut in protocol[old_count:]}
    return [each for each in rewritten(protocol, "call", names) if names.get(each["name"], each["name"]) == each["name"]]


def serve(overlooked: str) -> None:
    """A check is given our result, so one can plant the fault in any algorithm. It fails where the traces would change."""
    for line in sys.stdin:
        facts = json.loads(line)
        result, old_count = facts["output"]["protocol"], facts["input"]["declarations"]
        wrong = shared(result, old_count, overlooked)
        print(json.dumps(wrong == shared(result, old_count, "nothing") or has_same_traces(facts["output"]["text"], wrong)), flush=True)


def has_same_traces(text: str, protocol: list[dict[str, Any]]) -> bool:
    answering = shlex.join(["printf", "%s\\n", json.dumps(protocol)])
    judge = [str(LIGHTCHECK), "verify", "-", "--no-shrink", "--property", "soundness-unfolded", "--contract", "json"]
    return subprocess.run([*judge, "--under-test", f"read -r line; {answering}; read -r line"], input=text, text=True,
                          capture_output=True).returncode != 1


def is_caught(overlooked: str, algorithm: str, seed: int) -> bool:
    check = shlex.join([sys.executable, "-B", __file__, "--serve", overlooked])
    with tempfile.TemporaryDirectory() as folder:
        return subprocess.run([str(LIGHTCHECK), "fuzz", "--seed", str(seed), "--cases", "2000", "--algorithm", algorithm, "--check", check,
                               "--jobs", "1", "--shrink-time", "0.001", "--out", folder], capture_output=True).returncode == 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=20)
    parser.add_argument("--serve", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.serve:
        return serve(arguments.serve)
    seeds = range(1, arguments.seeds + 1)
    print_heading("overlooked", "algorithm", f"caught, of {len(seeds)} seeds")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for overlooked in OVERLOOKED:
            for algorithm in ("paper", "safe"):
                print_row(overlooked, algorithm, sum(pool.map(is_caught, [overlooked] * len(seeds), [algorithm] * len(seeds), seeds)))


if __name__ == "__main__":
    main()
