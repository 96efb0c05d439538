#!/usr/bin/env python3
"""Times protocols in which many paths meet: a server's loop, and Scribble choices in sequence."""
import tempfile
from pathlib import Path

from timing import LIGHTCHECK, measure, print_heading, print_row


def server_loop(count):
    return "rec t. a -> b : {" + ", ".join(f"op{k}(int). b -> c : f{k}(int). t" for k in range(count)) + "}"


def choices(count, in_loop):
    body = "\n".join(f"choice at A {{ yes{k}(int) from A to B; }} or {{ no{k}() from A to B; }}" for k in range(count))
    return f"global protocol P(role A, role B) {{ {f'rec X {{ {body} continue X; }}' if in_loop else body} }}"


def report(name, text, count, commands):
    with tempfile.TemporaryDirectory() as folder:
        for command in commands:
            times = []
            for size in (count // 10, count):
                file = Path(folder, "protocol")
                file.write_text(text(size))
                times.append(measure([LIGHTCHECK, *command.split(), *[file] * (2 if command == "equiv" else 1)], repeats=3).seconds)
            print_row(f"{count:,} {name}", f"`{command}`", f"{times[1]:.3f} s", f"{times[0]:.3f} s")


if __name__ == "__main__":
    print_heading("protocol", "command", "time", "at a tenth of the size")
    report("branches in a server loop", server_loop, 100_000, ["traces --count --depth 10", "lighten --algorithm safe"])
    report("choices in sequence", lambda count: choices(count, False), 1000, ["equiv", "project", "traces --count"])
    report("choices in a loop", lambda count: choices(count, True), 1000, ["equiv", "project"])
