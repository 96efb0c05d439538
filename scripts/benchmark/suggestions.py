#!/usr/bin/env python3
"""Says what `faithful` erases and suggests in the real protocols among the public Scribble files."""
import argparse
import csv
import json
import subprocess
from pathlib import Path
from typing import Any

from corpus import TABLE, TEST_FILE
from timing import LIGHTCHECK, print_heading, print_row


def lighten(file: Path, protocol: str, *options: str) -> dict[str, Any]:
    """Empty if the file is refused."""
    done = subprocess.run([LIGHTCHECK, "lighten", file, "--protocol", protocol, "--json", *options], capture_output=True, text=True)
    return dict(json.loads(done.stdout or "{}"))


def spelled(messages: list[str]) -> str:
    return ", ".join(f"`{message}`" for message in messages)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    print_heading("protocol", "`faithful` erases", "it suggests", "`--erase` then gives")
    with open(TABLE) as table:
        entries = [entry for entry in csv.DictReader(table, delimiter="\t") if not TEST_FILE.search(entry["file"])]
    for entry in entries:
        result = lighten(folder / entry["file"], entry["protocol"], "--algorithm", "faithful")
        erased = [site["action"] for site in result.get("removed_sites", [])]
        for suggestion in result.get("suggestions") or ([[]] if erased else []):
            outcome = ""
            if suggestion:
                taken = lighten(folder / entry["file"], entry["protocol"], *(f"--erase={message}" for message in suggestion))
                outcome = f"{taken['removed']} erased, {taken['declarations_added']} added"
            print_row(f"{entry['file']}, `{entry['protocol']}`", spelled(erased), spelled(suggestion), outcome)


if __name__ == "__main__":
    main()
