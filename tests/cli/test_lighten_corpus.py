"""Edits other projects' Scribble files. docs/testing.md says where to get them."""
import csv
import os
import re
import shutil
import sys
import unittest
from pathlib import Path

import test_lighten_in_place
from harness import ROOT, SKIPPED

CORPUS = Path(os.environ.get("LIGHTCHECK_CORPUS", ROOT.parent / "shared/scribble-corpus"))
# A message is copied from a module in which the alias Test3 means what Test4 does in this one.
RESPELLED = {("Import05.scr", algorithm): ("Test3.TTT", "Test4.TTT") for algorithm in ("paper", "safe")}


def entries():
    """Each file, with the option that chooses its protocol."""
    table = csv.DictReader((ROOT / "tests/data/expected.tsv").read_text().splitlines(), delimiter="\t")
    return [("corpus/" + entry["file"], ("--protocol", entry["protocol"])) for entry in table]


class Corpus(test_lighten_in_place.EditingTest):
    def test_every_file_that_loads_keeps_its_comments(self):
        shutil.copytree(CORPUS, self.folder / "corpus", copy_function=shutil.copyfile)
        # Its folders may be read-only.
        for folder in self.folder.glob("corpus/**/"):
            folder.chmod(0o700)
        edited = 0
        for name, chosen in entries():
            old = (self.folder / name).read_bytes()
            if not self.start("sites", name, *chosen).communicate()[0]:
                continue
            if "meaning would change too" in self.start("lighten", name, *chosen, "--patch").communicate()[1]:
                continue
            for algorithm in ("paper", "safe", "faithful"):
                with self.subTest(file=name, algorithm=algorithm):
                    self.edit_and_read_back(name, chosen, "--algorithm", algorithm, respelled=RESPELLED.get((Path(name).name, algorithm)))
                    new = (self.folder / name).read_bytes()
                    edited += new != old
                    for comment in re.findall(rb"//[^\r\n]*|/\*.*?\*/", old, re.DOTALL):
                        self.assertIn(comment, new)
                (self.folder / name).write_bytes(old)
        self.assertGreater(edited, 140)


if __name__ == "__main__":
    if "LIGHTCHECK_SKIP_BULK" in os.environ or not (CORPUS.exists() or "LIGHTCHECK_CORPUS" in os.environ):
        print("skipped: it needs LIGHTCHECK_CORPUS, and no sanitizer")
        sys.exit(SKIPPED)
    unittest.main()
