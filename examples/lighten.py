#!/usr/bin/env python3
"""The paper's full lightening in Python, to show how lightcheck tests another implementation.

    lightcheck fuzz --under-test 'python3 examples/lighten.py' --batch

It reads one protocol per line, as lightcheck writes them, so it works with or without --batch.
It is meant to be read: it recurses and repeats the step, so keep it to small protocols.

A type is ("end",), ("var", t), ("call", name), ("rec", t, body) or
("msg", sender, receiver, [(label, sort, type), ...]), where the sort of a signal is "".
"""
import itertools
import re
import sys


def parse(line):
    tokens = re.findall(r'"(?:\\.|[^"\\])*"|->|[=:{}(),.]|[^\s=:{}(),.]+', line)[::-1]

    def take(expected=None):
        assert expected in (None, tokens[-1]), f"expected {expected}, found {tokens[-1]}"
        return tokens.pop()

    def accept(token):
        return tokens[-1:] == [token] and take()

    def branch():
        label, _ = take(), take("(")
        sort = "" if tokens[-1] == ")" else take()
        take(")"), take(".")
        return label, sort, type_()

    def type_():
        word = take()
        if word == "end":
            return ("end",)
        if word == "call":
            return "call", take()
        if word == "rec":
            variable, _ = take(), take(".")
            return "rec", variable, type_()
        if not accept("->"):
            return "var", word
        receiver, _ = take(), take(":")
        if not accept("{"):
            return "msg", word, receiver, [branch()]
        branches = [branch()]
        while accept(","):
            branches.append(branch())
        take("}")
        return "msg", word, receiver, branches

    names, declarations = set(tokens), {}
    while tokens:
        name, _ = take(), take("=")
        declarations[name] = type_()
    return declarations, names


def show(t):
    if t[0] == "msg":
        return f"{t[1]} -> {t[2]} : {{ {', '.join(f'{l}({s}). {show(n)}' for l, s, n in t[3])} }}"
    if t[0] == "rec":
        return f"rec {t[1]}. {show(t[2])}"
    return t[1] if t[0] == "var" else " ".join(t)


def calls(t, inside_rec=False):
    if t[0] == "call":
        yield t[1], inside_rec
    elif t[0] == "rec":
        yield from calls(t[2], True)
    elif t[0] == "msg":
        for _, _, continuation in t[3]:
            yield from calls(continuation, inside_rec)


def outside_recursion(declarations):
    """The declarations that the entry reaches and that are not looping, in file order."""
    def reach(names):
        found = list(dict.fromkeys(names))
        for name in found:
            found += {callee for callee, _ in calls(declarations[name])} - set(found)
        return set(found)

    reachable = reach([next(iter(declarations))])
    looping = reach(callee for name in reachable for callee, inside_rec in calls(declarations[name])
                    if inside_rec or name in reach([callee]))
    return [name for name in declarations if name in reachable - looping]


def is_signal(t):
    return t[0] == "msg" and len(t[3]) == 1 and t[3][0][1] == ""


def first_site(t):
    if is_signal(t):
        return t
    sites = (first_site(continuation) for _, _, continuation in t[3]) if t[0] == "msg" else ()
    return next(filter(None, sites), None)


def map_branches(t, change):
    return "msg", t[1], t[2], [(label, sort, change(next_)) for label, sort, next_ in t[3]]


def down_arrow(t, role, declare):
    """Definition 2."""
    if t[0] != "msg":
        return t
    if t[2] != role:
        return map_branches(t, lambda branch: down_arrow(branch, role, declare))
    return t[3][0][2] if is_signal(t) else ("call", declare(t))


def step(t, site, declare, involved=False):
    """Definition 3, at the first site of t."""
    if t is site:
        return t[3][0][2]
    involved = involved or site[2] in t[1:3]

    def change(branch):
        if first_site(branch) is site:
            return step(branch, site, declare, involved)
        return branch if involved else down_arrow(branch, site[2], declare)

    return map_branches(t, change)


def lighten(declarations, names):
    fresh = (f"l{k}" for k in itertools.count(1) if f"l{k}" not in names)
    queue = outside_recursion(declarations)

    def declare(body):
        queue.append(next(fresh))
        declarations[queue[-1]] = body
        return queue[-1]

    for name in queue:
        while site := first_site(declarations[name]):
            declarations[name] = step(declarations[name], site, declare)
    return declarations


if __name__ == "__main__":
    for line in sys.stdin:
        result = lighten(*parse(line))
        print(" ".join(f"{name} = {show(body)}" for name, body in result.items()), flush=True)
