"""The command line among signals, terminals, locales and writes that fail."""
import os
import pty
import re
import resource
import shutil
import signal
import unittest

from command import PROGRAM, CommandTest, make_german_locale, parse_json

NOBODY = 65534
# No gap this small is ever closed in a test's lifetime.
ENDLESS = ("solve", "ell.svg", "-d", "heart", "--method", "vertex-addition", "--gap", "1e-12",
           "--time-limit", 3000, "--count", 50, "--placement", "greedy", "--json")


class Interrupting(CommandTest):
    def solve_on_a_terminal(self, *words):
        """Returns once progress with a yield has been shown."""
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        process = self.start(*ENDLESS, *words, stderr=theirs)
        os.close(theirs)
        shown = b""
        while not re.search(rb"\r\d+ s: yield \d", shown):
            shown += os.read(ours, 1000)
        return process

    def test_signals_keep_the_best_plan(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            name = f"{number.name}.svg"
            process = self.solve_on_a_terminal("-o", name)
            process.send_signal(number)
            plan = parse_json(self.finish(process).stdout)
            self.assertEqual((plan["status"], plan["ending"]), ("feasible", "stopped"))
            self.assertGreaterEqual(plan["scale_bound"], plan["diamonds"][0]["scale"])
            self.assertIn('id="diamond-1"', (self.folder / name).read_text())

    def test_no_progress_without_a_terminal(self):
        done = self.cli(*ENDLESS, "--time-limit", 1.5)
        self.assertEqual(parse_json(done.stdout)["ending"], "time-limit")
        self.assertIn("time limit", done.stderr)
        self.assertNotIn("yield", done.stderr)


class FailedWrites(CommandTest):
    SOLVE = ("solve", "box.svg", "-d", "round", "--json")

    def test_plan_survives_a_missing_folder(self):
        done = self.cli(*self.SOLVE, "-o", "gone/plan.svg", "-o", "plan.dxf", status=1)
        self.assertIn("gone/plan.svg", done.stderr)
        self.assertTrue((self.folder / "plan.dxf").exists())
        kept = re.search(r"export (\S+)", done.stderr)[1]
        self.assertEqual(self.json("export", kept)["diamonds"], parse_json(done.stdout)["diamonds"])

    def test_write_that_runs_out_of_room_keeps_the_old_file(self):
        for name in ("plan.svg", "plan.pdf", "plan.dxf", "plan.png", "plan.diamondcut"):
            (self.folder / name).write_text("old")
            before = {path for path in self.folder.iterdir() if path.is_file()}
            done = self.cli(*self.SOLVE, "-o", name, status=1, preexec_fn=lambda: (
                resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))))
            self.assertIn(name, done.stderr)
            self.assertEqual(parse_json(done.stdout)["status"], "optimal")
            self.assertEqual((self.folder / name).read_text(), "old")
            self.assertEqual({path for path in self.folder.iterdir() if path.is_file()}, before)

    def test_read_only_folder(self):
        (self.folder / "locked").mkdir(0o555)
        self.folder.chmod(0o777)
        (self.folder / "box.svg").chmod(0o644)
        program = shutil.copy(PROGRAM, self.folder)
        os.chmod(program, 0o755)
        # Permissions do not bind root.
        user = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.geteuid() == 0 else {}
        done = self.cli(*self.SOLVE, "-o", "locked/plan.svg", status=1, program=program,
                        env={"LSAN_OPTIONS": ""}, **user)
        self.assertRegex(done.stderr, "locked/plan.svg.*(denied|read-only)")

    def test_closed_output_still_writes_files(self):
        reader, writer = os.pipe()
        os.close(reader)
        done = self.cli(*self.SOLVE, "-o", "plan.svg", status=1, stdout=writer)
        os.close(writer)
        self.assertIn("standard output", done.stderr)
        self.assertTrue((self.folder / "plan.svg").exists())

    def test_trace(self):
        self.assertIn("gone/trace", self.cli(*self.SOLVE, "--trace", "gone/trace", status=1).stderr)


class Locales(CommandTest):
    def results(self, env, *flags):
        names = ["a.svg", "a.dxf", "a.pdf", "a.png", "b.svg", "b.dxf"]
        outputs = [f"--{'output' if name[0] == 'a' else 'cut-file'}={name}" for name in names]
        plan = self.json("solve", "ell.svg", "-d", "emerald:1.5", "--margin", 0.25, *flags,
                         *outputs, "-o", "a.diamondcut", env=env)
        del plan["seconds"]
        files = {name: (self.folder / name).read_bytes() for name in names}
        project = re.sub(r'"seconds" ?: ?[-+.\de]+', "", (self.folder / "a.diamondcut").read_text())
        return {"json": plan, "project": project, **files}

    def test_decimal_comma_changes_nothing(self):
        german = make_german_locale(self.folder)
        self.assertEqual(self.cli("decimal_point", program="locale", env=german).stdout, ",\n")
        for flags in ((), ("--method", "vertex-addition", "--gap", 0.01)):
            plain = self.results({}, *flags)
            comma = self.results({**german, "LC_MESSAGES": "C"}, *flags)
            translated = self.results(german, *flags)
            for name in plain:
                self.assertTrue(plain[name] == comma[name], name)
                if not name.startswith("a."):
                    self.assertTrue(plain[name] == translated[name], name)
            self.assertIn("Ausbeute", translated["a.svg"].decode())

    def test_names_in_any_encoding(self):
        for name in ("Grüße 石.svg".encode(), b"caf\xe9.svg"):
            shutil.copy(self.folder / "box.svg", self.folder / os.fsdecode(name))
            plan = self.json("solve", name, "-d", name, "-o", name + b".svg", "-o", "a.diamondcut")
            self.assertAlmostEqual(plan["yield"], 1, 4)
            self.tool("xmllint", "--noout", os.fsdecode(name + b".svg"))


if __name__ == "__main__":
    unittest.main()
