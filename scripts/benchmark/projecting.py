#!/usr/bin/env python3
"""Plants faults in examples/project.py, by hand and then mechanically, and counts those that `fuzz --contract project` catches."""
import argparse
import collections
import os
from concurrent.futures import ThreadPoolExecutor

from mutating import mutants
from programs import EXAMPLES, outcome, result_of
from timing import print_heading, print_row

SOURCE = (EXAMPLES / "project.py").read_text()
LOOP = 'if matters(t, role, frozenset()) else {"kind": "end"}'
HEADS = '    if any(s.get(key) != t.get(key) for key in ("kind", "name", "from", "to")):\n'
FAULTS = {
    "a role that sits out an inner loop ends": ('return t["kind"] == "var" and t["name"] not in bound', "return False"),
    "the same, but only where the loop can be left too": (LOOP, """if matters(t, role, frozenset()) and (
            f'"{role}"' in json.dumps(t) or '"end"' not in json.dumps(t)) else {"kind": "end"}"""),
    "a merge keeps only the left continuation": ('merge(left[k]["next"], right[k]["next"], role)', 'left[k]["next"]'),
    "an inner loop's jump goes to the outer loop": ('    if t["kind"] != "message":\n        return t\n',
                                                    """    if t["kind"] == "var" and asked["type"]["kind"] == "rec":
        return {**t, "name": asked["type"]["name"]}
    if t["kind"] != "message":
        return t
"""),
    "only two branches are merged": ("branches[1:]", "branches[1:2]"),
    "sends add up like receives": ('s["from"] == role and left.keys() != right.keys() or ', ""),
    "sorts are not compared": (' or any(left[k]["sort"] != right[k]["sort"] for k in both)', ""),
    "senders are not compared": ('"name", "from", "to")', '"name", "to")'),
    "variables are not compared": ('"kind", "name", "from"', '"kind", "from"'),
    "end merges with anything": (HEADS, '    if "end" in (s["kind"], t["kind"]):\n        return s if t["kind"] == "end" else t\n' + HEADS),
    "a variable merges with anything": (HEADS,
                                        '    if "var" in (s["kind"], t["kind"]):\n        return s if t["kind"] == "var" else t\n' + HEADS),
    "two loops merge to the left one": ('{**s, "body": merge(s["body"], t["body"], role)}', "s"),
    "a loop without the role stays a loop": (LOOP, ""),
    "a rec directly on a rec is dropped": ('"body": project(t["body"], role)}',
                                           '"body": project(t["body"]["body"] if t["body"]["kind"] == "rec" else t["body"], role)}'),
    "a merge looks two messages deep": ('merge(left[k]["next"], right[k]["next"], role)',
                                        """merge(left[k]["next"], {**right[k]["next"], "branches": [
        {**b, "next": next((a for a in left[k]["next"].get("branches", []) if a["label"] == b["label"]), b)["next"]}
        for b in right[k]["next"].get("branches", [])]}, role)"""),
}


def planted(old: str, new: str) -> str:
    assert old in SOURCE, old
    return SOURCE.replace(old, new, 1)


def size_caught(source: str, seed: int) -> int | None:
    """Of the shrunk counterexample, if a wrong answer is caught within 2,000 cases."""
    found = result_of("project", "project.py", source, "fuzz", "--seed", seed, "--cases", 2000)["counterexamples"]
    return int(found[0]["size"]) if found and found[0]["property"] != "runs" else None


def refusals(source: str, *run: object) -> tuple[str, int]:
    result = result_of("project", "project.py", source, *run, "--shrink-time", 0.001)
    return result["verdict"], result["statistics"]["refused_projectable"]


def fate(source: str, usual_refusals: int) -> str:
    first = outcome("project", "project.py", source, "fuzz", "--seed", 1)
    if first != "holds":
        return "refuses more" if first == "inconclusive" else first
    verdict, refused = refusals(source, "fuzz", "--seed", 2, "--cases", 10_000, "--size", 14)
    if verdict != "holds":
        return "missed"
    return "refuses more" if refused > usual_refusals else "survived"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=20)
    seeds = range(1, parser.parse_args().seeds + 1)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        print_heading("fault", f"caught, of {len(seeds)} seeds", "largest counterexample")
        for name, edit in FAULTS.items():
            sizes = [size for size in pool.map(size_caught, [planted(*edit)] * len(seeds), seeds) if size is not None]
            print_row(name, len(sizes), max(sizes, default="-"))

        usual = refusals(SOURCE, "fuzz", "--seed", 2, "--cases", 10_000, "--size", 14)[1]
        sources, changes = zip(*mutants(SOURCE))
        fates = list(pool.map(fate, sources, [usual] * len(sources)))
    for each, change in zip(fates, changes):
        if each in ("missed", "survived"):
            print(f"{each}\n{change}")
    kinds = ("crash", "wrong", "missed", "refuses more", "survived")
    print_heading("mutants", *kinds)
    print_row(len(fates), *(collections.Counter(fates)[kind] for kind in kinds))


if __name__ == "__main__":
    main()
