#!/usr/bin/env python3
"""Holds our verdicts against SPIN's, and prints the figures of docs/findings.md. Needs spin."""
import json
import os
import re
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIGHTCHECK = os.environ.get("LIGHTCHECK", ROOT / "build/lightcheck")
VERDICTS = {0: "runs", 1: "stuck", 3: "inconclusive"}
CASES = 500


def lightcheck(*arguments, protocol=""):
    return subprocess.run([LIGHTCHECK, *map(str, arguments)], input=protocol, capture_output=True, text=True).stdout


def spin(protocol):
    done = subprocess.run([sys.executable, ROOT / "scripts/lightcheck-spin", "-", "--time", "20"], input=protocol, capture_output=True, text=True)
    return VERDICTS.get(done.returncode) or sys.exit(f"{protocol}\n{done.stderr}")


def generated(count, *options):
    return lightcheck("generate", "--seed", 1, "--size", 12, "--count", count, *options).splitlines()


def lightened(protocol, algorithm):
    return lightcheck("lighten", "-", "--algorithm", algorithm, protocol=protocol)


def has_loop(protocol):
    depth_is_enough = subprocess.run([LIGHTCHECK, "traces", "-", "--count", "--semantics", "strict"], input=protocol, capture_output=True, text=True)
    return depth_is_enough.returncode != 0


def reference_case(case):
    agrees = spin(lightened(case["input"], "paper")) == ("stuck" if case["paper_gets_stuck"] else "runs")
    return "agrees" if agrees else "differs: " + case["input"]


def erased_outputs():
    """Each protocol without one of the first three messages after its first `rec`, if one can go."""
    for protocol in generated(100 * CASES, "--projectable"):
        for message in re.findall(r"(\w+) -> (\w+) : (\w+)", protocol.partition("rec ")[2])[:3]:
            if output := lightcheck("lighten", "-", "--erase", "{}->{}:{}".format(*message), protocol=protocol):
                yield output
                break


def stranded_outputs():
    for protocol in generated(100 * CASES, "--projectable"):
        yield from json.loads(lightcheck("verify", "-", "--property", "projectable", "--no-shrink", "--json", protocol=protocol))["counterexamples"]


def stranded_case(found):
    verdict = spin(found["output"])
    if verdict != "runs":
        return found["kind"], verdict
    duties = " or ".join(sorted(duty.split()[0] for duty in found["stranded"]["duties"]))
    return found["kind"], "runs", "with a loop" if has_loop(found["output"]) else "no loop", duties


def report(title, outcomes):
    print(title, *(f"  {count:5}  {outcome}" for outcome, count in sorted(Counter(outcomes).items(), key=str)), sep="\n", flush=True)


with ThreadPoolExecutor(os.cpu_count()) as pool:
    cases = map(json.loads, (ROOT / "tests/data/running.jsonl").read_text().splitlines())
    report("reference cases", pool.map(reference_case, [case for case in cases if case["paper_gets_stuck"] is not None]))
    for name in ("safe", "faithful"):
        outputs = [lightened(protocol, name) for protocol in generated(CASES, "--dismissals")]
        report(f"{name}: {sum(map(has_loop, outputs))} with a loop, {sum(bool(re.search('call ', text)) for text in outputs)} with a call",
               pool.map(spin, outputs))
    outputs = [output for output, _ in zip(erased_outputs(), range(200))]
    report(f"--erase: {sum(map(has_loop, outputs))} with a loop, {sum('call ' in text for text in outputs)} with a call", pool.map(spin, outputs))
    report("the paper's stranded outputs", pool.map(stranded_case, [found for found, _ in zip(stranded_outputs(), range(CASES))]))
