"""Every string that users see is in the template, and translated."""
import re
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

PO = Path(__file__).resolve().parents[2] / "po"
ADVICE = "run po/update.sh, and translate what it prints"


def run(*words):
    return subprocess.run(words, capture_output=True, encoding="utf-8")


class Translations(unittest.TestCase):
    def test_complete_and_current(self):
        with tempfile.TemporaryDirectory() as scratch:
            done = run(PO / "update.sh", scratch)
            self.assertEqual((done.returncode, done.stderr), (0, ""))
            self.assertEqual(done.stdout, "", ADVICE)
            for name in ("POTFILES.in", "diamondcut.pot"):
                self.assertTrue((PO / name).read_bytes() == (Path(scratch) / name).read_bytes(),
                                f"{name} is out of date: {ADVICE}")
        folders = {line.split("/")[0] for line in (PO / "POTFILES.in").read_text().split()}
        self.assertEqual(folders, {"data", "src", "ui"})

    def test_interface_words_are_marked(self):
        shown = {"label", "title", "subtitle", "description", "heading", "body", "comments",
                 "tooltip-text", "placeholder-text"}
        unmarked = [f"{path.name}: {element.text}" for path in (PO.parent / "ui").glob("*.ui")
                    for element in ElementTree.parse(path).iter()
                    if element.get("name") in shown and element.get("translatable") != "yes"
                    and re.search(r"[a-z]{3}", (element.text or "").replace("Diamondcut", ""))]
        self.assertEqual(unmarked, [])

    def test_well_formed(self):
        for language in (PO / "LINGUAS").read_text().split():
            done = run("msgfmt", "--check-format", "--output-file=/dev/null", PO / f"{language}.po")
            self.assertEqual((done.returncode, done.stderr), (0, ""))


if __name__ == "__main__":
    unittest.main()
