"""Runs each `console` block of the README and the docs. In the expected output, `...` is any text.

A command exits with 0, in every part of a pipeline, unless it ends with a comment such as `# exit 1`.
A plain block that follows "as `NAME`:" is saved under that name.
"""
import re
import shutil
import subprocess
import unittest

from harness import EXAMPLES, LIGHTCHECK, ROOT, CommandTest, has

NEEDS = {"lightcheck-spin": "spin", "jq ": "jq", "plot-experiment": "matplotlib"}


class Transcripts(CommandTest):
    def test_the_docs_show_what_happens(self):
        shutil.copytree(EXAMPLES, self.folder / "examples")
        self.environment["PATH"] += f":{ROOT / 'scripts'}"
        self.environment["LIGHTCHECK"] = str(LIGHTCHECK)
        commands = 0
        for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
            for name, text in re.findall(r"as `(\S+)`:\n\n```\n(.*?)```", page.read_text(), re.DOTALL):
                self.write(name, text)
            for block in re.findall(r"^```console\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL):
                for entry in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
                    command, expected = entry.split("\n", 1)
                    commands += 1
                    with self.subTest(page=page.name, command=command):
                        self.check(command, expected)
        self.assertGreater(commands, 10)

    def check(self, command, expected):
        for words, optional in NEEDS.items():
            if words in command and not has(optional):
                self.skipTest(f"needs {optional}")
        done = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=self.folder, env=self.environment, text=True,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        shown = done.stdout
        status = re.search(r"# exit (\d)$", command)
        self.assertEqual(done.returncode, int(status[1]) if status else 0, shown)
        pattern = ".*?".join(map(re.escape, expected.split("...")))
        if not re.fullmatch(pattern, shown, re.DOTALL):
            self.assertEqual(shown, expected)

    def test_links_lead_somewhere(self):
        for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]:
            for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
                linked = page.parent / (target or page.name)
                self.assertTrue(linked.exists(), f"{page.name}: {target}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", linked.read_text().lower(), re.MULTILINE)
                    self.assertIn(anchor, [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings], page.name)


if __name__ == "__main__":
    unittest.main()
