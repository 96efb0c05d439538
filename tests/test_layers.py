"""Includes run one way. CMake gives each layer as an argument, `name:folders:links`."""
import re
import sys
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FILES = [file for top in ("src", "generators", "properties") for file in (ROOT / top).rglob("*.[ch]pp")]


def read_layers(descriptions):
    """For each folder, the folders that it may include."""
    allowed, of_layer = {}, {}
    for description in descriptions:
        name, folders, links = description.split(":")
        seen = set().union(*(of_layer[link] for link in links.split(",") if link))
        for folder in folders.split(","):
            seen = allowed[folder] = seen | {folder}
        of_layer[name] = seen
    return allowed


ALLOWED = read_layers(sys.argv[1:])
# In a browser, these files stand in for processes and for utf8proc.
ALLOWED["src/playground/host"] = ALLOWED["src/base/process"] | {"src/playground/host"}


def folder_of(file):
    return next(folder for folder in ALLOWED if file.is_relative_to(ROOT / folder))


def includes_of(file):
    names = re.findall(r'^#include "(.*)"', file.read_text(), re.MULTILINE)
    return [ROOT / name if (ROOT / name).exists() else ROOT / "src" / name for name in names]


class Layers(unittest.TestCase):
    def test_a_file_includes_only_what_its_layer_links(self):
        self.assertGreater(len(FILES), 100)
        self.assertEqual([f"{file} includes {header}" for file in FILES for header in includes_of(file)
                          if folder_of(header) not in ALLOWED[folder_of(file)]], [])

    def test_equivalence_and_lightening_are_apart(self):
        self.assertNotIn("src/core/semantics", ALLOWED["src/core/lightening"])
        self.assertNotIn("src/core/lightening", ALLOWED["src/core/semantics"])

    def test_the_engine_and_all_below_it_know_no_scribble(self):
        self.assertEqual([folder for folder in ALLOWED["src/harness/engine"] if "scribble" in folder], [])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
