#!/usr/bin/env python3
"""Plants in examples/lighten.py one fault for each kind of input, and counts the seeds on which default `fuzz` reports it."""
import argparse
import os
from concurrent.futures import ThreadPoolExecutor

from programs import EXAMPLES, outcome
from timing import print_heading, print_row

FRESH = '(f"l{k}" for k in itertools.count(1) if f"l{k}" not in names)'
DECLARE = "        queue.append(next(fresh))\n"
TOKENS = """r'"(?:\\\\.|[^"\\\\])*"|->|[=:{}(),.]|[^\\s=:{}(),.]+'"""
PARSED = "    return declarations, names\n"


def remembering(key: str) -> tuple[str, str]:
    """Two cuts with the same key, that are not the same, get one declaration."""
    return DECLARE, f"""        def key(t, depth=0):
            return t[0] if t[0] != "msg" else {key}
        for old in queue[first_fresh:]:
            if key(declarations[old]) == key(body) and declarations[old] != body:
                return old
{DECLARE}"""


def with_names(condition: str) -> tuple[str, str]:
    """A role is taken for another if the condition holds of `one` and `other`."""
    return "    if t[2] != role:\n", f"    one, other = t[2], role\n    if not (one == other or {condition}):\n"


FAULTS = {
    "a dozen cuts: room for eleven new declarations": (FRESH, f"itertools.cycle(itertools.islice({FRESH}, 11))"),
    "a dozen cuts: l9 is taken to come after l10": (DECLARE, """        last = max(queue[first_fresh:], default="l0")
        queue.append(next(f"l{k}" for k in itertools.count(int(last[1:]) + 1) if f"l{k}" not in names))
"""),
    "equal siblings: == for is": ("first_site(branch) is site", "first_site(branch) == site"),
    "equal subtrees: equal cuts share a name": (DECLARE, """        for old in queue[first_fresh:]:
            if declarations[old] == body and body[3][0][2] != ("end",):
                return old
""" + DECLARE),
    "near copies: sorts are overlooked": remembering("(t[1:3], [(la, key(n)) for la, _, n in t[3]])"),
    "near copies: labels are overlooked": remembering("(t[1:3], [(so, key(n)) for _, so, n in t[3]])"),
    "near copies: senders are overlooked": remembering("(t[2], [(la, so, key(n)) for la, so, n in t[3]])"),
    "near copies: only three levels are compared": remembering(
        "depth < 3 and (t[1:3], [(la, so, key(n, depth + 1)) for la, so, n in t[3]])"),
    "quoted names: the lexer knows no quotes": (TOKENS, """r'->|[=:{}(),.]|[^\\s=:{}(),.]+'"""),
    "quoted names: the lexer knows no escapes": (TOKENS, """r'"[^"]*"|->|[=:{}(),.]|[^\\s=:{}(),.]+'"""),
    "beyond ASCII: such letters are dropped": ("(*parse(line))", '(*parse(line.encode("ascii", "ignore").decode()))'),
    "keywords: a variable that starts with rec": ('if word == "rec":', 'if word.startswith("rec") and tokens[-1:] != ["->"]:'),
    "case: roles are compared without it": with_names("one.lower() == other.lower()"),
    "prefixes: roles are compared by their start": with_names("one.startswith(other) and not other[-1].isdigit()"),
    "one name of all kinds: a label may be no role": ("        return label, sort, type_()\n", """        assert f" {label} -> " not in line
        return label, sort, type_()
"""),
    "fresh names: the last declaration is not avoided": ("not in names)", "not in list(declarations)[:first_fresh - 1])"),
    "fresh names: of another style, and nothing is avoided": (FRESH, '(f"fresh_{k}" for k in itertools.count(1))'),
    "users' sorts: an unknown one is no payload": ('t[3][0][1] == ""', 't[3][0][1] not in ("int", "str", "bool", "nat")'),
    "the entry is looked up as main": ("[next(iter(declarations))]", '["main" if "main" in declarations else next(iter(declarations))]'),
    "a cut keeps 16 branches": ("declarations[queue[-1]] = body", "declarations[queue[-1]] = (*body[:3], body[3][:16])"),
    "the ninth role is taken for the first": with_names("abs(roles.index(one) - roles.index(other)) == 8"),
    "the call of a declaration that only calls is missed": (
        "in calls(declarations[name])} - set(found)", 'in calls(declarations[name]) if declarations[name][0] != "call"} - set(found)'),
    "callees before their callers are not reached": ("    reachable = reach([next(iter(declarations))])\n", """    reachable = reach([])
    for name in declarations:
        if not reachable or name in reachable:
            reachable |= {name, *(callee for callee, _ in calls(declarations[name]))}
"""),
    "cycles of more than 8 calls are missed": ("name in reach([callee]))", "name in within(8, {callee}))"),
    "a second rec undoes the first": ("calls(t[2], True)", "calls(t[2], not inside_rec)"),
    "an unreachable loop makes its callee looping": ("for name in reachable for callee", "for name in declarations for callee"),
    "a line is cut off after 6,000 bytes": ("(*parse(line))", "(*parse(line[:6000] if line.count('->') > 150 else line))"),
}
# What the faults above refer to.
SUPPORT = [("    queue = outside_recursion(declarations)\n", "    queue = outside_recursion(declarations)\n    first_fresh = len(queue)\n"),
           (PARSED, "    global roles\n    roles = list(dict.fromkeys(sum(map(roles_in, declarations.values()), [])))\n" + PARSED),
           ("def show(t):", """def roles_in(t):
    return roles_in(t[2]) if t[0] == "rec" else sum((roles_in(n) for _, _, n in t[3]), list(t[1:3])) if t[0] == "msg" else []


def show(t):"""),
           ("    reachable = reach(", """    def within(steps, found):
        return within(steps - 1, found | {callee for name in found for callee, _ in calls(declarations[name])}) if steps else found

    reachable = reach(""")]


def planted(*edits: tuple[str, str]) -> str:
    source = (EXAMPLES / "lighten.py").read_text()
    for old, new in (*edits, *SUPPORT):
        assert old in source, old
        source = source.replace(old, new, 1)
    return source


def is_reported(source: str, seed: int) -> bool:
    # The first few hundred cases are nearly always enough, and a departure does not end a run.
    runs: list[list[str]] = [["--cases", "300"], []]
    return any(outcome("lgt", "lighten.py", source, "fuzz", "--seed", seed, *cases) in ("crash", "wrong") for cases in runs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=20)
    seeds = range(1, parser.parse_args().seeds + 1)
    print_heading("fault", f"reported, of {len(seeds)} seeds")
    sources = {"none": planted()} | {name: planted(edit) for name, edit in FAULTS.items()}
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for name, source in sources.items():
            print_row(name, sum(pool.map(is_reported, [source] * len(seeds), seeds)))


if __name__ == "__main__":
    main()
