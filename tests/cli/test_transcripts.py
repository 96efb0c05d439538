"""Runs each `console` block of the README and the docs. In the expected output, `...` is any text."""
import re
import shutil
import subprocess
import unittest

from harness import EXAMPLES, ROOT, CommandTest


class Transcripts(CommandTest):
    def test_the_docs_show_what_happens(self):
        shutil.copytree(EXAMPLES, self.folder / "examples")
        commands = 0
        for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
            for block in re.findall(r"^```console\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL):
                for entry in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
                    command, expected = entry.split("\n", 1)
                    commands += 1
                    with self.subTest(page=page.name, command=command):
                        self.check(command, expected)
        self.assertGreater(commands, 10)

    def check(self, command, expected):
        shown = subprocess.run(["bash", "-c", command], cwd=self.folder, env=self.environment, text=True,
                               stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout
        pattern = ".*?".join(map(re.escape, expected.split("...")))
        if not re.fullmatch(pattern, shown, re.DOTALL):
            self.assertEqual(shown, expected)

    def test_links_lead_somewhere(self):
        for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
            for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")


if __name__ == "__main__":
    unittest.main()
