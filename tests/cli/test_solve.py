"""Solving from the command line: flags, JSON and exit status."""
import csv
import math
import unittest

from shapely import affinity
from shapely.geometry import Polygon

from command import ELL, EXAMPLES, FLAW, CommandTest, parse_json


class Solve(CommandTest):
    def test_largest_square(self):
        plan = self.json("solve", "box.svg", "--diamond", "square", "--margin", 1)
        diamond, = plan["diamonds"]
        self.assertEqual((plan["status"], plan["method"], plan["ending"], plan["requested"]),
                         ("optimal", "search", "finished", 1))
        self.assertEqual(diamond["shape"], "square")
        for got, wanted in ((diamond["scale"], 1.8), (diamond["length"], 18), (plan["gap"], 0),
                            (plan["scale_bound"], 1.8), (plan["yield"], 324 / 800)):
            self.assertAlmostEqual(got, wanted, 4)

    def test_outline_is_the_stated_transform(self):
        mirrored = [(-x + 120, y) for x, y in ELL]
        self.draw("plain.svg", ELL)
        self.draw("mirrored.svg", mirrored)
        diamond, = self.json("solve", "plain.svg", "-d", "mirrored.svg", "--mirror")["diamonds"]
        self.assertTrue(diamond["mirrored"])
        self.assertAlmostEqual(diamond["scale"], 1, 5)
        c, s = (diamond["scale"] * f(math.radians(diamond["angle"])) for f in (math.cos, math.sin))
        copy = affinity.affine_transform(Polygon(mirrored), [-c, -s, -s, c, *diamond["offset"]])
        self.assertLess(copy.hausdorff_distance(Polygon(diamond["outline"])), 1e-9)

    def test_angle(self):
        for limit in ("0", "-1e-9:0"):
            plan = self.json("solve", "box.svg", "-d", "baguette:2", "--angle", limit)
            self.assertAlmostEqual(plan["diamonds"][0]["length"], 20, 4)
        plan = self.json("solve", "box.svg", "-d", "baguette:2", "--angle", "free")
        self.assertAlmostEqual(plan["diamonds"][0]["length"], 40, 3)

    def test_kerf_in_inches(self):
        plan = self.json("solve", "box.svg", "-d", "square", "-n", 2, "--equal", "--kerf", "0.1in")
        first, second = (Polygon(diamond["outline"]) for diamond in plan["diamonds"])
        self.assertGreater(first.distance(second), 2.54 - 1e-6)
        self.assertAlmostEqual(first.area, second.area, 5)
        self.assertGreaterEqual(plan["greedy"]["gain"], 0)

    def test_price_chooses_the_shape(self):
        words = ("solve", "box.svg", "--angle", 0, "-d", "square", "-d", "round")
        self.assertEqual(self.json(*words)["diamonds"][0]["shape"], "square")
        plan = self.json(*words, "--price", 2, "--value-exponent", 1.5)
        diamond, = plan["diamonds"]
        self.assertEqual((diamond["shape"], diamond["shape_index"]), ("round", 1))
        self.assertAlmostEqual(plan["total_value"], 2 * diamond["area"] ** 1.5)

    def test_fill(self):
        plan = self.json("solve", "box.svg", "-d", "square", "--size", 9.5, "--fill")
        self.assertEqual([round(d["length"], 6) for d in plan["diamonds"]], [9.5] * 8)
        self.assertIsNone(plan["requested"])

    def test_fewer_than_asked(self):
        done = self.cli("solve", "box.svg", "-d", "square", "--size", 19, "-n", 5, "--json")
        self.assertEqual(len(parse_json(done.stdout)["diamonds"]), 2)
        self.assertIn("only 2 of the 5", done.stderr)

    def test_a_kerf_that_leaves_room_for_one(self):
        for kerf in (18, 1e308):
            plan = self.json("solve", "box.svg", "-d", "square", "--size", 19, "-n", 3,
                             "--kerf", kerf, "--effort", 0.1)
            self.assertEqual((len(plan["diamonds"]), plan["ending"]), (1, "finished"))

    def test_a_fill_at_the_limit_is_not_called_best(self):
        done = self.cli("solve", "box.svg", "-d", "square", "--size", 0.2, "--fill", "--json")
        plan = parse_json(done.stdout)
        self.assertEqual((len(plan["diamonds"]), plan["status"]), (10000, "feasible"))
        self.assertIn("more may fit", done.stderr)

    def test_a_tiny_diamond_is_proved(self):
        plan = self.json("solve", "box.svg", "-d", "square", "--margin", 9.999, "--angle", 0)
        self.assertEqual(plan["status"], "optimal")
        self.assertAlmostEqual(plan["diamonds"][0]["length"], 0.002, 7)

    def test_nothing_fits(self):
        plan = self.json("solve", "box.svg", "-d", "round", "--min-size", 30, "-o", "plan.svg",
                         status=3)
        self.assertEqual((plan["status"], plan["diamonds"], plan["gap"]), ("no-fit", [], None))
        self.assertFalse((self.folder / "plan.svg").exists())

    def test_table(self):
        text = self.cli("solve", "box.svg", "-d", "baguette:2", "--units", "in").stdout
        self.assertRegex(text, r"1 +Baguette 2:1 +1\.575 × 0\.787 in")
        self.assertIn("Proved best within 0.0001%", text)

    def test_trace(self):
        plan = self.json("solve", EXAMPLES / "notched-stone.svg", "-d", "profile",
                         "--method", "vertex-addition", "--trace", "trace")
        steps = [parse_json(line) for line in (self.folder / "trace").read_text().splitlines()]
        self.assertEqual([step["step"] for step in steps], list(range(len(steps))))
        bounds = [step["bound"] for step in steps]
        self.assertEqual(bounds, sorted(bounds, reverse=True))
        self.assertGreaterEqual(bounds[-1], plan["diamonds"][0]["scale"])
        self.assertTrue(any(step["added"] for step in steps))

    def test_breakpoint_bound(self):
        plan = self.json("solve", "box.svg", "-d", "square", "--breakpoint-width", 0.2)
        bound = plan["breakpoint_bound"]
        self.assertEqual(plan["method"], "vertex-addition")
        self.assertAlmostEqual(bound["z"] - bound["z_low"], 0.2 ** 2 / 2)
        self.assertTrue(bound["z_low"] <= 4 <= bound["z"] + 1e-6)

    def test_flags_override_a_project(self):
        saved = self.json("solve", "box.svg", "-d", "square", "--margin", 2, "-o", "a.diamondcut")
        self.assertEqual(self.json("export", "a.diamondcut")["diamonds"], saved["diamonds"])
        self.assertEqual(self.json("solve", "a.diamondcut")["diamonds"], saved["diamonds"])
        self.cli("solve", "a.diamondcut", "--margin", 0, "-d", "round", "-o", "a.diamondcut")
        diamond, = self.json("export", "a.diamondcut")["diamonds"]
        self.assertEqual(diamond["shape"], "round")
        self.assertAlmostEqual(diamond["length"], 20, 4)

    def test_every_example_solves(self):
        projects = sorted(EXAMPLES.glob("*.diamondcut"))
        self.assertGreaterEqual(len(projects), 5)
        for project in projects:
            with self.subTest(project.name):
                plan = self.json("solve", project, "--method", "search", "--time-limit", 2)
                self.assertTrue(plan["diamonds"])
        for stone in set(EXAMPLES.iterdir()) - set(projects):
            self.assertEqual(self.cli("inspect", stone).stderr, "")

    def test_profile(self):
        text = self.cli("profile", "box.svg", "-d", "square", "--steps", 8).stdout
        rows = list(csv.DictReader(text.splitlines()))
        self.assertEqual([float(row["angle"]) for row in rows], list(range(0, 360, 45)))
        points = self.json("profile", "box.svg", "-d", "square", "--steps", 8)["profile"]
        for row, point, length in zip(rows, points, [20, 20 / 2 ** 0.5] * 4):
            self.assertAlmostEqual(float(row["length"]), length, 3)
            self.assertAlmostEqual(point["length"], length, 3)


class Inspect(CommandTest):
    def test_measures(self):
        got = self.json("inspect", "ell.svg")
        self.assertEqual([got[key] for key in ("area", "width", "height", "holes", "vertices")],
                         [Polygon(ELL, [FLAW]).area, 100, 60, 1, 9])
        self.assertEqual([outline["role"] for outline in got["outlines"]], ["stone", "flaw"])
        self.assertIn("100.00 × 60.00 mm", self.cli("inspect", "ell.svg").stdout)

    def test_numbers_with_an_exponent_are_json(self):
        (self.folder / "wide.csv").write_text("0,0\n1e9,0\n0,2e9\n")
        self.assertEqual(self.json("inspect", "wide.csv")["area"], 1e18)

    def test_choices(self):
        self.assertEqual(self.json("inspect", "ell.svg", "--flaws", "none")["holes"], 0)
        self.assertEqual(self.json("inspect", "ell.svg", "--outline", 2)["area"], 18)
        self.assertAlmostEqual(self.json("inspect", "ell.svg", "--width", 50)["height"], 30)
        self.assertAlmostEqual(self.json("inspect", "ell.svg", "--height", "3in")["width"], 127)
        self.assertIn("inspect", self.cli("inspect", "ell.svg", "--outline", 9, status=1).stderr)

    def test_hints_name_the_flag_that_helps(self):
        self.draw("bow.svg", [(0, 0), (30, 20), (30, 0), (0, 10)])
        self.assertIn("--repair", self.cli("inspect", "bow.svg", status=1).stderr)
        self.cli("inspect", "bow.svg", "--repair")
        (self.folder / "list.tsv").write_text("0\t0\n1,500\t0\n0\t2,500\n")
        self.assertIn("--decimal-mark", self.cli("inspect", "list.tsv", status=1).stderr)
        self.assertEqual(self.json("inspect", "list.tsv", "--decimal-mark", "comma")["width"], 1.5)
        self.assertEqual(self.json("inspect", "list.tsv", "--decimal-mark", "point",
                                   "--columns", "2,1")["width"], 2500)

    def test_every_listed_shape_can_be_asked_for(self):
        shapes = self.json("shapes")["shapes"]
        self.assertEqual(len(shapes), 13)
        listing = self.cli("shapes").stdout
        for name in [shape["name"] for shape in shapes] + listing.splitlines()[-1].split():
            self.assertIn(name, listing)
            self.cli("profile", "box.svg", "-d", name, "--steps", 1)


class Refusals(CommandTest):
    def test_wrong_usage(self):
        solve = "solve box.svg -d round "
        for line in ("", "polish", "solve", "solve box.svg", "shapes extra", "inspect box.svg -n 2",
                     "solve box.svg --price 2 -d round", "solve box.svg -d oval:0", *(
                         solve + flags for flags in (
                             "ell.svg", "--bogus", "--gap", "--gap 0", "--gap nan", "--kerf -1",
                             "--kerf 0,5", "--count 1.5", "--count 10001", "--angle 9:1",
                             "--angle 1:2:3", "--method magic", "--fill", "--size 3 --max-size 4",
                             "--min-size 5 --max-size 4", "--width 3 --dpi 72", "--columns 1",
                             "--method search --breakpoint-width 1", "--paper 10x10",
                             "--pixels 5", "--effort 0", "--price 1e308",
                             "-o plan.jpg", "--cut-file cuts.pdf", "-o box.svg",
                             "-o a.svg --cut-file ./a.svg", "--trace box.svg"))):
            with self.subTest(line):
                done = self.cli(*line.split(), status=2)
                self.assertEqual(done.stdout, "")
                self.assertIn("diamondcut-cli: ", done.stderr)

    def test_bad_input_is_named(self):
        (self.folder / "empty.svg").touch()
        (self.folder / "cut.diamondcut").write_text('{"format": "diamondcut", ')
        for name, words in (("gone.svg", "solve gone.svg -d round"),
                            ("gone.svg", "solve box.svg -d gone.svg"),
                            ("blob", "solve box.svg -d blob"),
                            ("box.svg", "export box.svg"),
                            ("empty.svg", "inspect empty.svg"),
                            ("cut.diamondcut", "solve cut.diamondcut")):
            with self.subTest(words):
                done = self.cli(*words.split(), "--json", status=1)
                self.assertEqual(done.stdout, "")
                self.assertIn(name, done.stderr)


if __name__ == "__main__":
    unittest.main()
