"""Runs the built command the way a user's shell would."""
import functools
import json
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
FAULTS = ROOT / "tests/data/faults"
LIGHTCHECK = Path(os.environ.get("LIGHTCHECK", ROOT / "build/lightcheck")).resolve()

in_bulk = unittest.skipIf("LIGHTCHECK_SKIP_BULK" in os.environ, "starts too many processes for a sanitizer")


def succeeds(command):
    return subprocess.run(command, shell=True, capture_output=True).returncode == 0


# What only some tests need, and how to tell that it is there. Another program is called spin too.
OPTIONAL = {"spin": "spin -V | grep 'Spin Version'", "jq": "jq --version", "dot": "dot -V", "/dev/full": "test -c /dev/full",
            "matplotlib": "python3 -c 'import matplotlib' || /usr/bin/python3 -c 'import matplotlib'"}
# The exit status by which a script tells CTest that it was skipped.
SKIPPED = 77


@functools.cache
def has(optional):
    return succeeds(OPTIONAL[optional])


def needs(optional):
    return unittest.skipUnless(has(optional), f"needs {optional}")


class CommandTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.environment = dict(os.environ, TMPDIR=folder.name,
                                PATH=f"{LIGHTCHECK.parent}:{os.environ['PATH']}")

    def start(self, *arguments, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "stdin": subprocess.PIPE, **options}
        process = subprocess.Popen([LIGHTCHECK, *map(str, arguments)], cwd=self.folder, text=True,
                                   env=self.environment, **options)
        self.addCleanup(process.kill)
        return process

    def run_command(self, status, *arguments, stdin="", **options):
        """Returns standard output and standard error, once the exit status is as expected."""
        process = self.start(*arguments, **options)
        output, errors = process.communicate(stdin, timeout=600)
        self.assertEqual(process.returncode, status, f"{arguments}\n{output}\n{errors}")
        return output, errors

    def run_json(self, status, *arguments, **options):
        result = json.loads(self.run_command(status, *arguments, "--json", **options)[0])
        self.assertEqual(result["schema"], 1)
        return result

    def refuses(self, message, *arguments, **options):
        output, errors = self.run_command(2, *arguments, **options)
        self.assertEqual(output, "")
        self.assertIn(message, errors)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def wait_until(self, condition):
        deadline = time.monotonic() + 120
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)


if __name__ == "__main__":
    for optional in OPTIONAL:
        if not has(optional):
            print(f"skipped: what needs {optional}, which is not here")
