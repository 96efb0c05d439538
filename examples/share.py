#!/usr/bin/env python3
"""Lets declarations with equal bodies share one of them. It is no lightening, and speaks `--contract json`."""
import json
import sys
from typing import Any


def redirected(value: Any, names: dict[str, str]) -> Any:
    if isinstance(value, list):
        return [redirected(each, names) for each in value]
    if isinstance(value, dict) and value.get("kind") == "call":
        return {**value, "name": names[value["name"]]}
    return {key: redirected(each, names) for key, each in value.items()} if isinstance(value, dict) else value


for line in sys.stdin:
    protocol = json.loads(line)
    first: dict[str, str] = {}
    names = {each["name"]: first.setdefault(json.dumps(each["body"]), each["name"]) for each in protocol}
    print(json.dumps(redirected([each for each in protocol if names[each["name"]] == each["name"]], names)), flush=True)
