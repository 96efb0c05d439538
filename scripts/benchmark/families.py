"""Protocols that grow in one direction, in which a careless algorithm is quadratic."""
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from timing import LIGHTCHECK, measure, print_heading, print_row


def chain(messages: list[str]) -> str:
    return ". ".join([*messages, "end"])


def turns(count: int) -> str:
    """A dispatcher serves two workers in turn, and dismisses both whenever its client quits."""
    text = ["client -> desk : { quit(). desk -> even : no(). desk -> odd : no(). end, "
            f"more(int). desk -> {('even', 'odd')[turn % 2]} : job(int). " for turn in range(count)]
    return "".join(text) + chain(["desk -> even : last(int)", "desk -> odd : last(int)"]) + " }" * count


def to_workers(count: int, message: str) -> list[str]:
    return [f"hub -> worker{k} : {message}" for k in range(count)]


def gather(count: int) -> str:
    return chain(to_workers(count, "job(int)") + [f"worker{k} -> hub : done()" for k in range(count)])


def star(count: int) -> str:
    return f"hub -> client : {{ go(int). {chain(to_workers(count, 'job(int)'))}, stop(int). {chain(to_workers(count, 'no()'))} }}"


def aliases(count: int) -> str:
    """Each branch enters one chain of calls at another place."""
    lines = ["a -> b : { " + ", ".join(f"way{k}(int). call link{k}" for k in range(count)) + " }"]
    lines += [f"link{k} = call link{k + 1}" for k in range(count)]
    return "\n".join([*lines, f"link{count} = " + chain(["b -> c : ask(int)", "c -> b : ok()"])])


def protocols(count: int) -> str:
    return "\n".join(f"global protocol Job{k}(role C, role S) {{ ask(int) from C to S; ok() from S to C; }}" for k in range(count))


class Family(NamedTuple):
    text: Callable[[int], str]
    size: int
    commands: list[str]


ORDER = ["lighten", "verify --property order", "experiment"]
FAMILIES = [
    Family(turns, 100_000, ["lighten --algorithm faithful", "lighten --erase no"]),
    Family(gather, 60_000, ORDER),
    Family(star, 60_000, ORDER),
    Family(aliases, 100_000, ORDER),
    Family(protocols, 80_000, ["verify"]),
]


def report_families(repeats: int) -> None:
    print_heading("family", "command", "time")
    with tempfile.TemporaryDirectory() as folder:
        for family in FAMILIES:
            files = [Path(folder, name) for name in ("small", "large")]
            for file, count in zip(files, (family.size // 10, family.size)):
                file.write_text(family.text(count))
            for command in family.commands:
                rounds = [[measure([LIGHTCHECK, *command.split(), file], repeats=1).seconds for file in files] for _ in range(repeats)]
                small, large = (min(each[k] for each in rounds) for k in (0, 1))
                print_row(f"`{family.text.__name__}` {family.size:,}", f"`{command}`", f"{large:.2f} s, ×{large / small:.1f}")
