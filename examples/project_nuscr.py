#!/usr/bin/env python3
"""Lets `lightcheck fuzz --contract project` test the projection of nuscr, which must be on PATH."""
import json
import re
import subprocess
import sys
import tempfile
from typing import Any

Type = dict[str, Any]


class Names(dict[str, str]):
    """Scribble has no quoted names, so each name is replaced by n0, n1 and so on."""

    def __missing__(self, name: str) -> str:
        return self.setdefault(name, f"n{len(self)}")


def to_scribble(t: Type, names: Names) -> str:
    if t["kind"] == "rec":
        return f"rec L{names[t['name']]} {{ {to_scribble(t['body'], names)} }}"
    if t["kind"] != "message":
        return f"continue L{names[t['name']]};" if t["kind"] == "var" else ""
    branches = [f"{names[b['label']]}({'' if b['sort'] == 'unit' else names[b['sort']]}) from {names[t['from']]} to {names[t['to']]}; "
                + to_scribble(b["next"], names) for b in t["branches"]]
    return branches[0] if len(branches) == 1 else f"choice at {names[t['from']]} " + " or ".join(f"{{ {b} }}" for b in branches)


def to_machine(dot: str, start: str, role: str, names: Names) -> list[Type]:
    """A declaration for each state of a machine in DOT, whose edges have labels such as `n1?n2(n3)`."""
    original = {plain: name for name, plain in names.items()} | {"": "unit"}
    states: dict[str, Type] = {start: {"kind": "end"}}
    for source, target, peer, mark, label, sort in re.findall(r'(\d+)"? -> "?(\d+)"? \[ ?label="(\w+)([!?])(\w+)\((\w*)\)', dot):
        sender, receiver = (role, original[peer]) if mark == "!" else (original[peer], role)
        if "branches" not in states.get(source, {}):
            states[source] = {"kind": "message", "from": sender, "to": receiver, "branches": []}
        assert (states[source]["from"], states[source]["to"]) == (sender, receiver), "a state has two peers or directions"
        states[source]["branches"].append({"label": original[label], "sort": original[sort],
                                           "next": {"kind": "call", "name": f"S{target}"}})
        states.setdefault(target, {"kind": "end"})
    return [{"name": f"S{number}", "body": body} for number, body in states.items()]


def answer(t: Type, roles: list[str]) -> Type | None:
    if not roles:
        return None
    names = Names()
    with tempfile.NamedTemporaryFile("w", suffix=".nuscr") as file:
        print(f"global protocol P({', '.join('role ' + names[role] for role in roles)}) {{ {to_scribble(t, names)} }}", file=file,
              flush=True)
        done = subprocess.run(["nuscr", file.name, *(f"--fsm={names[role]}@P" for role in roles)], capture_output=True, text=True)
    if done.returncode != 0:
        return {"refused": done.stderr}
    return {"locals": {role: to_machine(dot, "0", role, names) for role, dot in zip(roles, done.stdout.split("digraph")[1:], strict=True)}}


if __name__ == "__main__":
    for line in sys.stdin:
        asked = json.loads(line)
        print(json.dumps(answer(asked["type"], asked["roles"])), flush=True)
