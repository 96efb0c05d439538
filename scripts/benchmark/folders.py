#!/usr/bin/env python3
"""Times commands on folders of modules that import each other, and on ten times as many."""
import tempfile
from pathlib import Path

from timing import LIGHTCHECK, measure, print_heading, print_row


def protocol(name: str, body: str) -> str:
    return f"global protocol {name}(role C, role S) {{ {body} }}\n"


def write_modules(folder: Path, layout: str, count: int, label: str) -> None:
    """In a `library` all modules import one that grows with them. In a `chain` each imports the one before."""
    folder.mkdir(parents=True)
    bodies = [f"{label if k == 0 else 'ask'}() from C to S;" for k in range(count)]
    if layout == "library":
        parts = ("aux " + protocol(f"Part{k}", body) for k, body in enumerate(bodies))
        (folder / "Lib.scr").write_text("module Lib;\n" + "".join(parts))
    for k, body in enumerate(bodies):
        imported = "import Lib;" if layout == "library" else f"import M{k - 1};" * (k > 0)
        (folder / f"M{k}.scr").write_text(
            f"module M{k}; {imported}\n" + protocol("P", f"do Lib.Part{k}(C, S);" if layout == "library" else body))


def report_folders(repeats: int, count: int = 2000) -> None:
    print_heading("modules", "`diff`", "`verify`", "`experiment`")
    for layout in ("library", "chain"):
        with tempfile.TemporaryDirectory() as top:
            folders = [Path(top, name) for name in ("small", "large")]
            for folder, size in zip(folders, (count // 10, count)):
                write_modules(folder / "old", layout, size, "ask")
                write_modules(folder / "new", layout, size, "tell")
            cells = []
            for command, sides, status in (("diff", ["old", "new"], 1), ("verify", ["new"], 0), ("experiment", ["new"], 0)):
                small, large = (measure([LIGHTCHECK, command, *(folder / side for side in sides)], (status,), repeats).seconds
                                for folder in folders)
                cells.append(f"{large:.2f} s, ×{large / small:.1f}")
            print_row(f"{layout} of {count:,}", *cells)


if __name__ == "__main__":
    report_folders(5)
