"""What the tests of the command share. They run from the build folder, with srcdir set."""
import json
import os
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

SOURCE = Path(os.environ["srcdir"]).resolve()
LINKCERT = Path("linkcert").resolve()
PAPER = SOURCE / "examples/paper.csv"
BENNETT = SOURCE / "examples/bennett.json"
CASES = SOURCE / "tests/data/cases"


def value(number):
    """The middle of a number of a design file."""
    return float(Fraction(number.strip("[]").split("+/-")[0].strip() or "0"))


def worst(design, column):
    return max(value(pose[column]) for pose in design["fit"]["poses"])


class CommandTest(unittest.TestCase):
    """Each test works in an empty folder of its own."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def linkcert(self, *arguments, status=0, stdin="", **how):
        how = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **how}
        done = subprocess.run([LINKCERT, *map(str, arguments)], cwd=self.folder, input=stdin,
                              encoding="utf-8", **how)
        self.assertEqual(done.returncode, status, f"{arguments}\n{done.stdout}\n{done.stderr}")
        return done

    def json(self, *arguments, **how):
        return json.loads(self.linkcert(*arguments, "--json", **how).stdout)

    def summary(self, *arguments, **how):
        """The summary as one line, so that its wrapping does not matter."""
        return " ".join(self.linkcert(*arguments, **how).stdout.split())

    def refused(self, *arguments, saying, **how):
        done = self.linkcert(*arguments, status=2, **how)
        self.assertEqual(done.stdout, "")
        self.assertRegex(done.stderr, "(?s)^linkcert: .*" + saying)

    def assert_proved(self, design):
        self.assertEqual(self.json("verify", "-", stdin=json.dumps(design))["verdict"], "proved")

    def shell(self, script):
        """What a bash script prints; linkcert is on its path."""
        environment = {**os.environ, "HOME": str(self.folder),
                       "PATH": f"{LINKCERT.parent}:{os.environ['PATH']}"}
        done = subprocess.run(["bash", "-c", script], cwd=self.folder, env=environment,
                              stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")
        self.assertEqual(done.returncode, 0, f"{script}\n{done.stdout}\n{done.stderr}")
        return done.stdout

    def write(self, name, contents):
        text = contents if isinstance(contents, str) else json.dumps(contents)
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def files(self):
        """Everything in the test's folder."""
        return {str(path.relative_to(self.folder)): path.is_file() and path.read_bytes()
                for path in self.folder.rglob("*")}


def main():
    unittest.main(verbosity=2)
