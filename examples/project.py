#!/usr/bin/env python3
"""The textbook's projection with full merge, for `lightcheck fuzz --contract project --under-test examples/project.py`."""
import json
import sys
from typing import Any

Type = dict[str, Any]


class Unmergeable(Exception):
    pass


def matters(t: Type, role: str, bound: frozenset[str]) -> bool:
    """Whether the role acts in t, or t jumps out to a loop that is not among `bound`."""
    if t["kind"] == "message":
        return role in (t["from"], t["to"]) or any(matters(b["next"], role, bound) for b in t["branches"])
    if t["kind"] == "rec":
        return matters(t["body"], role, bound | {t["name"]})
    return t["kind"] == "var" and t["name"] not in bound


def merge(s: Type, t: Type, role: str) -> Type:
    """One local type that serves in place of both. Receives add up, and all else must agree."""
    if any(s.get(key) != t.get(key) for key in ("kind", "name", "from", "to")):
        raise Unmergeable
    if s["kind"] == "rec":
        return {**s, "body": merge(s["body"], t["body"], role)}
    if s["kind"] != "message":
        return s
    left, right = ({b["label"]: b for b in each["branches"]} for each in (s, t))
    both = [label for label in left if label in right]
    if s["from"] == role and left.keys() != right.keys() or any(left[k]["sort"] != right[k]["sort"] for k in both):
        raise Unmergeable
    merged = {k: {**left[k], "next": merge(left[k]["next"], right[k]["next"], role)} for k in both}
    return {**s, "branches": list({**left, **right, **merged}.values())}


def project(t: Type, role: str) -> Type:
    if t["kind"] == "rec":
        return {**t, "body": project(t["body"], role)} if matters(t, role, frozenset()) else {"kind": "end"}
    if t["kind"] != "message":
        return t
    branches = [{**b, "next": project(b["next"], role)} for b in t["branches"]]
    if role in (t["from"], t["to"]):
        return {**t, "branches": branches}
    local: Type = branches[0]["next"]
    for branch in branches[1:]:
        local = merge(local, branch["next"], role)
    return local


for line in sys.stdin:
    asked = json.loads(line)
    try:
        answer: Type = {"locals": {role: project(asked["type"], role) for role in asked["roles"]}}
    except Unmergeable:
        answer = {"refused": "the branches of a choice cannot be merged"}
    print(json.dumps(answer), flush=True)
