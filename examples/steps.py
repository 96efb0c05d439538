#!/usr/bin/env python3
"""The paper's Definitions 2 and 3, for `lightcheck fuzz --contract steps --under-test examples/steps.py`."""
import itertools
import json
import sys
from typing import Any, Callable

Type = dict[str, Any]
Declare = Callable[[Type], Type]


def down(t: Type, role: str, declare: Declare) -> Type:
    """Definition 2: t ⇓ role."""
    if t["kind"] != "message":
        return t
    if t["to"] != role:
        return {**t, "branches": [{**b, "next": down(b["next"], role, declare)} for b in t["branches"]]}
    if len(t["branches"]) == 1 and t["branches"][0]["sort"] == "unit":
        return dict(t["branches"][0]["next"])
    return declare(t)


def step(t: Type, path: list[int], receiver: str, declare: Declare, aware: bool = False) -> Type:
    """Definition 3: 𝕃 at the site that the path leads to. Once its receiver is aware, only the site goes."""
    if not path:
        return dict(t["branches"][0]["next"])
    aware = aware or receiver in (t["from"], t["to"])
    return {**t, "branches": [{**b, "next": step(b["next"], path[1:], receiver, declare, aware) if k == path[0]
                               else b["next"] if aware else down(b["next"], receiver, declare)}
                              for k, b in enumerate(t["branches"])]}


def answer(asked: dict[str, Any]) -> dict[str, Any]:
    fresh = (f"l{k}" for k in itertools.count(1) if f"l{k}" not in asked["taken"])
    declarations: list[dict[str, Any]] = []

    def declare(body: Type) -> Type:
        declarations.append({"name": next(fresh), "body": body})
        return {"kind": "call", "name": declarations[-1]["name"]}

    if asked["op"] == "down":
        return {"type": down(asked["type"], asked["role"], declare), "declarations": declarations}
    site = asked["type"]
    for k in asked["path"]:
        site = site["branches"][k]["next"]
    return {"type": step(asked["type"], asked["path"], site["to"], declare), "declarations": declarations}


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)
