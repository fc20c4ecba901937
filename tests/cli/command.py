"""Runs diamondcut-cli in a scratch folder."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("DC_BUILD_DIR", SOURCE / "build"))
PROGRAM = BUILD / "diamondcut-cli"
EXAMPLES = SOURCE / "data" / "examples"
PATIENCE = 300  # seconds

# No turn makes this its own mirror image.
ELL = [(10, 20), (40, 20), (40, 60), (110, 60), (110, 80), (10, 80)]
FLAW = [(90, 66), (96, 66), (96, 72)]


def make_german_locale(folder):
    """The environment for a real decimal-comma locale, which is built in `folder`."""
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", Path(folder) / "de_DE.UTF-8"],
                   check=True)
    return {"LOCPATH": str(folder), "LANG": "de_DE.UTF-8"}


def parse_json(text):
    def refuse(constant):
        raise ValueError(f"{constant} is not JSON")
    return json.loads(text, parse_constant=refuse)


class CommandTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.env = {"PATH": os.environ["PATH"], "HOME": scratch.name, "TMPDIR": scratch.name,
                    "G_DEBUG": "fatal-criticals", "G_SLICE": "always-malloc",
                    "ASAN_OPTIONS": "exitcode=99", "UBSAN_OPTIONS": "exitcode=99",
                    "LSAN_OPTIONS": f"suppressions={SOURCE}/tests/cli/leaks.supp:"
                                    "print_suppressions=0"}
        self.draw("ell.svg", ELL, FLAW)
        self.draw("box.svg", [(5, 5), (45, 5), (45, 25), (5, 25)])

    def draw(self, name, *rings, factor=1):
        polygons = "".join(
            '<polygon points="%s"/>' % " ".join(f"{x * factor},{y * factor}" for x, y in ring)
            for ring in rings)
        side = 200 * factor
        (self.folder / name).write_text(
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{side}mm" height="{side}mm" '
            f'viewBox="0 0 {side} {side}">{polygons}</svg>')

    def start(self, *words, env=None, program=PROGRAM, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        words = [word if isinstance(word, bytes) else str(word) for word in words]
        process = subprocess.Popen([program, *words], cwd=self.folder, encoding="utf-8",
                                   env={**self.env, **(env or {})}, **options)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def finish(self, process, status=0):
        out, err = process.communicate(timeout=PATIENCE)
        self.assertEqual(process.returncode, status, err)
        return subprocess.CompletedProcess(process.args, status, out, err)

    def cli(self, *words, status=0, **options):
        return self.finish(self.start(*words, **options), status)

    def json(self, *words, **options):
        return parse_json(self.cli(*words, "--json", **options).stdout)

    def tool(self, *words):
        return subprocess.run([str(word) for word in words], cwd=self.folder, check=True,
                              capture_output=True, text=True).stdout
