#!/usr/bin/env python3
"""Full lightening, for `--contract json`: the step of steps.py, at the first site until none is left."""
import json
import sys
from typing import Any, Iterator

from steps import Type, answer


def subterms(t: Type, path: tuple[int, ...] = (), in_rec: bool = False) -> Iterator[tuple[Type, tuple[int, ...], bool]]:
    """In the order of the text, each with its path and whether a rec holds it."""
    yield t, path, in_rec
    if t["kind"] == "rec":
        yield from subterms(t["body"], path, True)
    for k, branch in enumerate(t.get("branches", [])):
        yield from subterms(branch["next"], (*path, k), in_rec)


def names_in(t: Type) -> Iterator[str]:
    for subterm, _, _ in subterms(t):
        for part in (subterm, *subterm.get("branches", [])):
            yield from (part[field] for field in ("name", "from", "to", "label", "sort") if field in part)


def outside_recursion(bodies: dict[str, Type]) -> list[str]:
    """The declarations that the entry reaches, and that are not looping."""
    calls = {name: [(t["name"], in_rec) for t, _, in_rec in subterms(body) if t["kind"] == "call"] for name, body in bodies.items()}

    def reach(found: set[str]) -> set[str]:
        more = {callee for name in found for callee, _ in calls[name]}
        return found if more <= found else reach(found | more)

    reachable = reach({next(iter(bodies))})
    looping = reach({callee for name in reachable for callee, in_rec in calls[name] if in_rec or name in reach({callee})})
    return [name for name in bodies if name in reachable - looping]


def site_paths(body: Type) -> Iterator[tuple[int, ...]]:
    for t, path, in_rec in subterms(body):
        if not in_rec and [branch["sort"] for branch in t.get("branches", [])] == ["unit"]:
            yield path


def lighten(protocol: list[dict[str, Any]]) -> list[dict[str, Any]]:
    bodies = {declaration["name"]: declaration["body"] for declaration in protocol}
    taken = {*bodies, *(name for body in bodies.values() for name in names_in(body))}
    queue = outside_recursion(bodies)
    for name in queue:
        while (path := next(site_paths(bodies[name]), None)) is not None:
            pair = answer({"op": "step", "type": bodies[name], "path": path, "taken": taken})
            bodies[name] = pair["type"]
            for fresh in pair["declarations"]:
                bodies[fresh["name"]] = fresh["body"]
                taken.add(fresh["name"])
                queue.append(fresh["name"])
    return [{"name": name, "body": body} for name, body in bodies.items()]


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(lighten(json.loads(line))), flush=True)
