#!/usr/bin/env python3
"""Tries to make a protocol projectable, by having the sender of each choice tell it to all other roles.

It is no lightening, and speaks `--contract json`.
"""
import json
import sys
from typing import Any

from lighten_json import subterms


def told(t: dict[str, Any], roles: set[str]) -> dict[str, Any]:
    if t["kind"] == "rec":
        return {**t, "body": told(t["body"], roles)}
    for branch in t.get("branches", []):
        branch["next"] = told(branch["next"], roles)
        for role in sorted(roles - {t["from"], t["to"]}) if len(t["branches"]) > 1 else []:
            branch["next"] = {**t, "to": role, "branches": [{**branch, "sort": "unit"}]}
    return t


for line in sys.stdin:
    protocol = json.loads(line)
    roles = {t[end] for each in protocol for t, _, _ in subterms(each["body"]) for end in ("from", "to") if end in t}
    print(json.dumps([{**each, "body": told(each["body"], roles)} for each in protocol]), flush=True)
