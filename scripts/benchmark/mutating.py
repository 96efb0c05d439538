#!/usr/bin/env python3
"""Mutates the example programs mechanically, one change at a time, and runs default `fuzz` on each mutant.

A mutant that survives gets a second round, with other inputs. If that shows a fault, it was missed. Otherwise it is
listed, for someone to read whether it is really equivalent.
"""
import argparse
import ast
import collections
import copy
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from typing import Iterator

from programs import EXAMPLES, PROGRAMS, outcome
from timing import print_heading, print_row

SWAPPED: dict[type, list[type]] = {
    ast.Eq: [ast.NotEq, ast.LtE, ast.GtE], ast.NotEq: [ast.Eq, ast.Lt, ast.Gt], ast.In: [ast.NotIn], ast.NotIn: [ast.In],
    ast.Is: [ast.Eq, ast.IsNot], ast.IsNot: [ast.Is], ast.LtE: [ast.Lt, ast.GtE], ast.And: [ast.Or], ast.Or: [ast.And],
    ast.Add: [ast.Sub], ast.Sub: [ast.BitOr, ast.BitAnd], ast.BitOr: [ast.BitAnd]}
LIGHTENINGS = ("steps", "json", "lgt")
SECOND_ROUND = [["verify", EXAMPLES, EXAMPLES.parent / "tests/data/faults/harness"], ["fuzz", "--seed", 2, "--cases", 20_000, "--size", 30]]


def replacements(node: ast.AST, in_scope: list[str]) -> Iterator[ast.AST]:
    """What may stand in the place of an operator, a constant, a name or a statement."""
    yield from (other() for other in SWAPPED.get(type(node), []))
    if isinstance(node, ast.Constant) and isinstance(node.value, bool):
        yield ast.Constant(not node.value)
    elif isinstance(node, ast.Constant) and isinstance(node.value, int):
        yield from (ast.Constant(node.value + 1), ast.Constant(node.value - 1))
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield ast.Constant(node.value + "x")
    elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load) and node.id in in_scope:
        yield from (ast.Name(other, ast.Load()) for other in in_scope if other != node.id)
    elif isinstance(node, ast.UnaryOp):
        yield node.operand
    elif isinstance(node, ast.BoolOp):
        yield from node.values
    elif isinstance(node, ast.IfExp):
        yield from (node.body, node.orelse)
    elif isinstance(node, ast.Call) and node.args and isinstance(node.func, ast.Name):
        yield node.args[0]
    elif isinstance(node, ast.stmt) and not isinstance(node, ast.FunctionDef):
        yield ast.Pass()


def places(node: ast.AST, in_scope: list[str]) -> Iterator[tuple[ast.AST, str, int | None, list[str]]]:
    """Each child of each node, as its parent, field and position, with the names of the function around it."""
    if isinstance(node, ast.FunctionDef):
        bound = (each.arg if isinstance(each, ast.arg) else each.id for each in ast.walk(node)
                 if isinstance(each, ast.arg) or isinstance(each, ast.Name) and isinstance(each.ctx, ast.Store))
        in_scope = sorted(set(bound) - {"_"})
    for field, value in ast.iter_fields(node):
        for position, child in enumerate(value) if isinstance(value, list) else [(None, value)]:
            is_comment = isinstance(child, ast.Expr) and isinstance(child.value, ast.Constant)
            if isinstance(child, ast.AST) and field not in ("annotation", "returns") and not is_comment:
                yield node, field, position, in_scope
                yield from places(child, in_scope)


def mutants(source: str) -> Iterator[tuple[str, str]]:
    """Each with the line that differs."""
    tree = ast.parse(source)
    lines = ast.unparse(tree).splitlines()
    seen = {ast.unparse(tree)}
    for parent, field, position, in_scope in list(places(tree, [])):
        old = getattr(parent, field)
        for new in replacements(old if position is None else old[position], in_scope):
            changed = copy.copy(old)
            if position is not None:
                changed[position] = new
            setattr(parent, field, new if position is None else changed)
            text = ast.unparse(tree)
            setattr(parent, field, old)
            if text not in seen:
                seen.add(text)
                before, after = next((pair for pair in zip(lines, text.splitlines() + [""]) if pair[0] != pair[1]))
                yield text, f"- {before.strip()}\n+ {after.strip()}"


def fate(contract: str, source: str) -> str:
    program = PROGRAMS[contract][0]
    first = outcome(contract, program, source, "fuzz", "--seed", 1)
    if first != "holds":
        return first
    second = (outcome(contract, program, source, *run) for run in SECOND_ROUND)
    return next((f"missed {each}" for each in second if each != "holds"), "survived")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--contract", action="append", choices=LIGHTENINGS, help="only this one")
    rows = []
    for contract in parser.parse_args().contract or LIGHTENINGS:
        original = (EXAMPLES / PROGRAMS[contract][0]).read_text()
        if fate(contract, original) != "survived":
            sys.exit(f"{PROGRAMS[contract][0]} is accused without any change")
        sources, changes = zip(*mutants(original))
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            fates = list(pool.map(fate, [contract] * len(sources), sources))
        for each, change in zip(fates, changes):
            if each not in ("crash", "wrong"):
                print(f"{contract}: {each}\n{change}", flush=True)
        rows.append((contract, collections.Counter(fates)))
    kinds = ("crash", "missed crash", "wrong", "missed wrong", "inconclusive", "survived")
    print_heading("contract", "mutants", *kinds)
    for contract, counts in rows:
        print_row(contract, counts.total(), *(counts[kind] for kind in kinds))


if __name__ == "__main__":
    main()
