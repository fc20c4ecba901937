"""The .deb, unpacked under a prefix that it was not built for."""
import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

sys.path += [str(Path(__file__).resolve().parents[1] / folder) for folder in ("app", "cli")]
from command import BUILD, SOURCE, make_german_locale  # noqa: E402
from harness import Desktop  # noqa: E402

APP_ID = "org.diamondcut.Diamondcut"
PROGRAMS = ("diamondcut", "diamondcut-cli")


def files_in(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if not path.is_dir()}


class Package(unittest.TestCase):
    @classmethod
    def run_tool(cls, *words, check=True, **env):
        done = subprocess.run([str(word) for word in words], cwd=cls.folder, capture_output=True,
                              encoding="utf-8", env={"PATH": os.environ["PATH"], "LANG": "C.UTF-8",
                                                     "HOME": str(cls.folder), **env})
        if check and done.returncode:
            raise AssertionError(f"{words} failed:\n{done.stdout}{done.stderr}")
        return done

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.run_tool("cpack", "--config", BUILD / "CPackConfig.cmake")
        cls.package, = cls.folder.glob("*.deb")
        cls.run_tool("dpkg-deb", "--extract", cls.package, "unpacked")
        cls.prefix = (cls.folder / "unpacked" / "usr").rename(cls.folder / "another prefix")
        cls.share = cls.prefix / "share"
        cls.cli = cls.prefix / "bin" / "diamondcut-cli"
        cls.example = cls.share / "diamondcut" / "examples" / "notched-stone.diamondcut"
        cls.german = make_german_locale(cls.folder)

    def test_cmake_installs_the_same_files(self):
        self.run_tool("cmake", "--install", BUILD, "--prefix", self.folder / "installed")
        self.assertEqual(files_in(self.folder / "installed"), files_in(self.prefix))

    def test_nothing_refers_to_the_checkout(self):
        for name in files_in(self.prefix):
            self.assertFalse((self.prefix / name).is_symlink(), name)
            for folder in (SOURCE / "data", SOURCE / "src", SOURCE / "ui", BUILD.resolve()):
                self.assertFalse(bytes(folder) in (self.prefix / name).read_bytes(), name)

    def test_depends_on_every_library_that_it_links(self):
        depends = self.run_tool("dpkg-deb", "--field", self.package, "Depends").stdout
        names = set(re.findall(r"(?:^|[,|] )([\w.+-]+)", depends))
        for program in PROGRAMS:
            headers = self.run_tool("objdump", "-p", self.prefix / "bin" / program).stdout
            for library in re.findall(r"NEEDED +(\S+)", headers):
                owners = self.run_tool("dpkg-query", "--search", f"*/{library}").stdout
                self.assertTrue(names & set(re.findall(r"(?m)^[^:]+", owners)), library)
        self.assertIn("librsvg2-common", names)

    def test_solves_on_the_command_line(self):
        plan = json.loads(self.run_tool(self.cli, "solve", self.example, "--json").stdout)
        self.assertEqual((plan["status"], plan["method"]), ("optimal", "vertex-addition"))
        self.assertIn("Ausbeute", self.run_tool(self.cli, "solve", self.example, "--method",
                                                "search", **self.german).stdout)

    def test_solves_in_the_window(self):
        for env, verdict in (({}, "Proved best within"),
                             ({**self.german, "LC_ALL": "de_DE.UTF-8"}, "Bewiesen")):
            with Desktop() as desktop:
                desktop.launch(self.example, "--solve", program=self.prefix / "bin" / "diamondcut",
                               env=env)
                desktop.wait_for_text(verdict)

    def test_desktop_file_and_icons(self):
        entry = self.share / "applications" / f"{APP_ID}.desktop"
        self.assertEqual(self.run_tool("desktop-file-validate", entry).stdout, "")
        self.assertIn("Comment[de]=", entry.read_text("utf-8"))
        for icon in (f"scalable/apps/{APP_ID}.svg", f"symbolic/apps/{APP_ID}-symbolic.svg"):
            self.run_tool("rsvg-convert", "-o", "icon.png", self.share / "icons/hicolor" / icon)

    def test_metainfo(self):
        metainfo = self.share / "metainfo" / f"{APP_ID}.metainfo.xml"
        report = self.run_tool("appstreamcli", "validate", "--no-net", "--no-color", metainfo,
                               check=False).stdout
        # No licence has been chosen.
        self.assertEqual(re.findall(r"(?m)^[EW]: \S+ (\S+)", report), ["metadata-license-missing"])
        version = self.run_tool(self.cli, "--version").stdout.split()[1]
        self.assertIn(f'<release version="{version}"', metainfo.read_text("utf-8"))

    def test_mime_type(self):
        data = self.folder / "data"
        (data / "mime").mkdir(parents=True)
        (data / "mime" / "packages").symlink_to(self.share / "mime" / "packages")
        self.run_tool("update-mime-database", data / "mime")
        info = self.run_tool("gio", "info", "--attributes", "standard::content-type", self.example,
                             XDG_DATA_HOME=str(data)).stdout
        self.assertIn("application/x-diamondcut", info)

    def test_settings_schema(self):
        self.run_tool("glib-compile-schemas", "--strict", "--dry-run",
                      self.share / "glib-2.0" / "schemas")
        self.assertTrue(self.run_tool("gsettings", "--schemadir", self.share / "diamondcut/schemas",
                                      "list-keys", APP_ID).stdout)

    def test_manuals_name_every_flag(self):
        manuals = {}
        for program in PROGRAMS:
            done = self.run_tool("man", "--warnings", "-l", self.share / f"man/man1/{program}.1",
                                 MANWIDTH="1000")
            self.assertEqual(done.stderr, "")
            manuals[program] = done.stdout
        reference = self.share / "doc" / "diamondcut" / "cli.md"
        pages = [manuals["diamondcut-cli"], reference.read_text("utf-8")]
        for command in ("solve", "inspect", "export", "profile", "shapes"):
            text = self.run_tool(self.cli, command, "--help").stdout
            self.assertIn(f"  diamondcut-cli {command}", text.split("Examples:")[1])
            for flag in re.findall(r"--[a-z-]+", text):
                self.assertTrue(all(flag in page for page in pages), flag)

    def complete(self, line):
        script = """source /usr/share/bash-completion/bash_completion
            COMP_LINE=$1 COMP_POINT=${#1}
            read -ra COMP_WORDS <<<"$1"
            [[ $1 != *' ' ]] || COMP_WORDS+=('')
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            source "$2/bash-completion/completions/${COMP_WORDS[0]}"
            "_${COMP_WORDS[0]//-/_}" "${COMP_WORDS[0]}"
            echo "${COMPREPLY[@]}" """
        return self.run_tool("bash", "-c", script, "-", line, self.share,
                             PATH=f"{self.prefix}/bin:{os.environ['PATH']}").stdout.split()

    def test_completion(self):
        for name in ("job.svg", "job.mp3"):
            (self.folder / name).touch()
        for line, wanted in (("diamondcut-cli s", "solve shapes"), ("diamondcut --s", "--solve"),
                             ("diamondcut-cli solve jo", "job.svg"), ("diamondcut jo", "job.svg"),
                             ("diamondcut-cli solve job.svg --ke", "--kerf"),
                             ("diamondcut-cli inspect job.svg --ke", ""),
                             ("diamondcut-cli solve job.svg --kerf ", ""),
                             ("diamondcut-cli solve job.svg -d he", "heart hexagon heptagon"),
                             ("diamondcut-cli solve job.svg --method ", "search vertex-addition")):
            self.assertEqual(self.complete(line), wanted.split(), line)


if __name__ == "__main__":
    unittest.main()
