"""Solid stones on the command line: files in, plans and exports out."""
import base64
import json
import re
import unittest
from xml.etree import ElementTree

import numpy as np
from shapely.geometry import Polygon, box

import solids
from command import SOURCE, CommandTest

BOX = solids.box(9, 5, 4)
GEMCAD = ("GemCad 5.0\r\ng 96 0.0\r\nH Caf\xe9\r\na 90 1 96 n 1 24\r\n48 72 G 12\r\n"
          "a 0 0.5 96\r\na -0 0.25 96\r\n").encode("cp1252")
STUDIO = "<GemCutStudio>%s</GemCutStudio>" % "".join(
    '<tier depth="%g"><facet nx="%d" ny="%d" nz="%d"/></tier>' % (depth, *(side * np.eye(3)[axis]))
    for axis, depth in enumerate((1, 1, 0.375)) for side in (1, -1))


class Solids(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("box.off", solids.off(BOX))
        self.write("cube.off", solids.off(solids.box(1, 1, 1)))

    def write(self, name, data):
        (self.folder / name).write_bytes(data)
        return name

    def test_every_format(self):
        stone = solids.join(BOX, solids.box(1, 1, 1))
        for name, data in (("a.stl", solids.stl(stone)), ("b.stl", solids.stl(stone, True)),
                           ("c", solids.obj(stone)), ("d", solids.off(stone, "\r\n")),
                           ("e", solids.ply(stone, ">")), ("f", solids.ply(stone, "<", "\r"))):
            read = self.json("inspect", self.write(name, data))
            self.assertEqual((read["dimensions"], read["size"], read["triangles"],
                              read["inclusions"]),
                             (3, [9, 5, 4], 24, 1), name)
            self.assertAlmostEqual(read["volume"], 179)
            if name != "c":  # nothing in an OBJ says where it should end
                said = self.cli("inspect", self.write(name, data[:-30]), status=1).stderr
                self.assertRegex(said, f"{name}: .*truncated")

    def test_an_obj_that_is_cut_short(self):
        corners, faces = solids.subdivide(BOX)
        whole = solids.obj((corners, faces))
        flawed = solids.obj(solids.join(BOX, solids.box(1, 1, 1)))
        for data, status, short in (
                (whole[:-9], 1, True),  # within the last face
                (solids.obj((corners, faces[:24])) + b"\n", 1, True),  # after a whole line
                (solids.obj((corners, faces[:1])) + b"\n", 1, True),
                (whole[:whole.index(b"\nf")], 1, True),  # before any face
                (flawed[:flawed.index(b"\nf 9") + 2], 0, True),  # before the inclusion
                (whole, 0, False),
                (solids.obj((corners, faces[1:])) + b"\n", 1, False),  # a true hole
                (solids.obj((corners, [])) + b"\n", 1, False)):
            said = self.cli("inspect", self.write("s.obj", data), status=status).stderr
            self.assertEqual("may be cut short" in said, short, said)

    def test_designs(self):
        for data in (GEMCAD, STUDIO.encode()):
            read = self.json("inspect", self.write("design", data))
            np.testing.assert_allclose(read["size"] + [read["volume"]], [2, 2, 0.75, 3])
        self.write("open.asc", GEMCAD[:GEMCAD.rindex(b"a -0")])
        self.assertIn("do not close", self.cli("inspect", "open.asc", status=1).stderr)

    def test_mending_is_told(self):
        corners, faces = BOX
        for stone, word in (((corners, [face[::-1] for face in faces]), "inside out"),
                            ((corners, [faces[0][::-1]] + faces[1:]), "wrong way round"),
                            (solids.join(BOX, solids.box(1, 1, 1, centre=(20, 0, 0))), "set aside"),
                            ((corners, faces[1:]), "1 hole")):
            done = self.cli("inspect", self.write("s.off", solids.off(stone)), "--repair", "--json")
            self.assertIn(word, done.stderr)
            self.assertAlmostEqual(json.loads(done.stdout)["volume"], 180)
        self.assertIn("--repair", self.cli("inspect", "s.off", status=1).stderr)

    def test_a_dented_face_is_not_fanned(self):
        ell = [(4, 0), (4, 1), (1, 1), (1, 4), (0, 4), (0, 0)]
        faces = [range(5, -1, -1), range(6, 12)] + [(k, (k + 1) % 6, (k + 1) % 6 + 6, k + 6)
                                                    for k in range(6)]
        self.write("ell.off", solids.off(([(*p, z) for z in (0, 1) for p in ell], faces)))
        self.cli("solve", "ell.off", "-d", "cube.off", "--gap", 0.3, "-o", "p.diamondcut")
        stored = json.loads((self.folder / "p.diamondcut").read_text())["scan"]["mesh"]
        corners = np.frombuffer(base64.b64decode(stored["vertices"])).reshape(-1, 3)
        a, b, c = np.moveaxis(corners[np.frombuffer(base64.b64decode(stored["faces"]), "<u4")
                                      .reshape(-1, 3)], 1, 0)
        self.assertAlmostEqual(np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2, 30)
        self.assertIn("must be convex",
                      self.cli("solve", "box.off", "-d", "ell.off", status=1).stderr)

    def test_a_rod_through_the_stone_is_no_stray(self):
        self.write("s.off", solids.off(solids.join(BOX, solids.box(100, 0.2, 0.2, centre=(3, 0,
                                                                                          0)))))
        self.assertEqual(self.json("inspect", "s.off")["inclusions"], 1)
        self.assertIn("outside", self.cli("inspect", "box.off", "--inclusion", "6,0,0,1",
                                          status=2).stderr)

    def test_crossings_are_found_however_slight(self):
        slab = solids.box(100, 100, 0.5)
        pin = solids.box(0.1, 0.1, 30, centre=(3, 7, 8))
        for stone, other, inclusions in (
                (slab, pin, 1),
                # The stone's tip passes through a sheet, far from the sheet's edges.
                (solids.octahedron(10), solids.box(90, 90, 0.01, centre=(20, -7, 9.9)), 1),
                (solids.octahedron(10), solids.box(90, 90, 0.01, centre=(20, -7, 10.1)), 0),
                (BOX, solids.box(1e12, 1e-6, 1e-6, centre=(1e11, 3, 0)), 0)):
            self.write("s.off", solids.off(solids.join(stone, other)))
            self.assertEqual(self.json("inspect", "s.off")["inclusions"], inclusions)

    def test_a_far_shell_hides_no_hole(self):
        far = solids.box(1, 1, 1, centre=(2e5, 0, 0))
        self.write("s.off", solids.off(solids.join((BOX[0], BOX[1][1:]), far)))
        self.assertIn("1 hole", self.cli("inspect", "s.off", status=1).stderr)

    def test_what_sticks_out_is_no_stone(self):
        self.write("peg.off", solids.off(solids.join(solids.box(1, 1, 1),
                                                     solids.box(0.4, 0.4, 1, centre=(0, 0, 0.9)))))
        for size in (("--length", 300 ** 0.5), ("--carats", 17.6)):
            read = self.json("inspect", "peg.off", *size)
            np.testing.assert_allclose(read["size"] + [read["carats"]], [10, 10, 10, 17.6])

    def test_only_what_an_inclusion_takes_is_off_the_volume(self):
        for flaws, volume in (([solids.box(100, 1, 1)], 171),
                              ([solids.box(4, 4, 3, centre=(4.5, 0, 0))], 156),
                              ([solids.box(4, 4, 3), solids.box(4, 4, 3, centre=(1, 0, 0))], 120),
                              ([solids.box(8, 4.5, 3.5), solids.box(7, 4, 3)], 54)):
            self.write("s.off", solids.off(solids.join(BOX, *flaws)))
            read = self.json("inspect", "s.off", "--carats", 8 * 180 * 3.52 / 200)
            self.assertAlmostEqual(read["mm_per_unit"], 2)
            self.assertAlmostEqual(read["volume"] / 8, volume, delta=3e-4 * volume)
        whole, twice, half = (180 - self.json("inspect", "box.off", *words)["volume"] for words in (
            ["--inclusion=0,0,0,3"], ["--inclusion=0,0,0,3"] * 2, ["--inclusion=4.5,0,0,3"]))
        np.testing.assert_allclose([twice, half], [whole, whole / 2], atol=0.02)

    def test_a_list_is_still_told_by_its_content(self):
        self.assertEqual(self.json("inspect", self.write("a.gem", b"0,0\n4,0\n0,3\n"))["area"], 6)

    def test_size(self):
        self.assertIn("no unit", self.cli("inspect", "box.off").stderr)
        read = self.json("inspect", "box.off", "--carats", 28.8, "--material", "ruby")
        np.testing.assert_allclose(read["size"], [18, 10, 8])
        self.assertAlmostEqual(self.json("inspect", "box.off", "--length", 122)["mm_per_unit"],
                               122 ** 0.5)

    def test_a_weighed_stone_keeps_its_weight_in_another_material(self):
        for size, carats in ((("--carats", 3), 3), (("--width", 9), 180 * 4 / 200)):
            self.cli("solve", "box.off", *size, "-d", "cube.off", "--gap", 0.3,
                     "-o", "p.diamondcut")
            for words in (("--material", "ruby"), ("--density", 4)):
                self.assertAlmostEqual(self.json("inspect", "p.diamondcut", *words)["carats"],
                                       carats)

    def test_a_turned_and_subdivided_stone(self):
        turn = solids.turn(np.random.default_rng(1))
        corners, faces = solids.subdivide(solids.octahedron(0.5 ** 0.5), 4)
        self.write("stone.ply", solids.ply((corners @ turn.T + 7, faces)))
        plan = self.json("solve", "stone.ply", "-d", "cube.off")
        gem, = plan["diamonds"]
        self.assertEqual((plan["status"], plan["saw_cuts"]), ("optimal", []))
        self.assertAlmostEqual(gem["scale"], 2 - 2 ** 0.5, 5)
        self.assertGreaterEqual(plan["scale_bound"], 2 - 2 ** 0.5)
        placed = gem["scale"] * solids.box(1, 1, 1)[0] @ np.array(gem["rotation"]).T + gem["offset"]
        self.assertLess(np.abs((placed - 7) @ turn).sum(1).max(), 0.5 ** 0.5 + 1e-8)

    def test_exports_and_the_project(self):
        plan = self.json("solve", "box.off", "--width", 18, "-d", "cube.off", "-n", 2, "--kerf", 1,
                         "--effort", 0.2, "-o", "p.diamondcut")
        self.assertAlmostEqual(plan["total_volume"], 2 * 8 ** 3, 2)
        self.assertEqual(self.json("export", "p.diamondcut", "--title", "<A&B>",
                                   *(f"--output=p.{kind}" for kind in ("obj", "stl", "svg", "pdf",
                                                                       "png"))), plan)
        parts = (self.folder / "p.obj").read_text().split("\no ")[1:]
        self.assertEqual([part.split()[0] for part in parts], ["gem-1", "gem-2", "saw-cut-1"])
        first = np.array(re.findall(r"^v (\S+) (\S+) (\S+)", parts[0], re.M), float)
        np.testing.assert_allclose(first * 2, plan["diamonds"][0]["corners"], atol=1e-9)
        self.assertAlmostEqual(self.json("inspect", "p.stl")["volume"], 64, delta=1e-3)

        svg = ElementTree.parse(self.folder / "p.svg").getroot()
        self.assertEqual(svg.get("width"), svg.get("viewBox").split()[2] + "mm")
        self.assertIn("<A&B>", list(svg.itertext()))
        face = Polygon(np.array(re.findall(r"[-\d.e]+", svg.find(".//{*}path").get("d")),
                                float).reshape(-1, 2))
        self.assertAlmostEqual(face.area, 80 / abs(plan["saw_cuts"][0]["normal"][0]), 4)
        text = self.tool("pdftotext", "p.pdf", "-")
        for words in ("From above", "From the front", "From the right", "9.01 ct",
                      "Cut 1 parts gem", "Along the blade"):
            self.assertIn(words, text)

    def words_on_page(self, name, number):
        page = ElementTree.fromstring(self.tool("pdftotext", "-bbox", "-f", number, "-l", number,
                                                name, "-"))
        ends = ("xMin", "yMin", "xMax", "yMax")
        return [(word.text, box(*(float(word.get(end)) for end in ends)))
                for word in page.findall(".//{*}word")]

    def test_a_large_section_has_its_gems_numbered(self):
        self.cli("solve", "box.off", "--width", 270, "-d", "cube.off", "-n", 2, "--effort", 0.2,
                 "-o", "p.pdf")
        words = self.words_on_page("p.pdf", 2)
        self.assertNotIn("Enlarged:", dict(words))
        bottom = dict(words)["True"].centroid.y
        top = min(place.bounds[3] for word, place in words if word == "reaches")
        self.assertEqual(sorted(word for word, place in words
                                if top < place.centroid.y < bottom and len(word) == 1), ["1", "2"])

    def test_the_foot_of_a_small_page_is_clear_of_its_rulers(self):
        self.cli("solve", "box.off", "-d", "cube.off", "-n", 2, "--effort", 0.2,
                 "--paper", "100x100", "-o", "p.pdf")
        pages = self.tool("pdftotext", "p.pdf", "-").count("\f")
        words = self.words_on_page("p.pdf", pages)
        ruler = max(place.bounds[1] for word, place in words if word == "50"
                    and place.bounds[3] < dict(words)["Print"].centroid.y)
        for word in ("dashed", "Page"):
            self.assertLess(dict(words)[word].bounds[3], ruler)

    def test_an_inclusion_is_tinted_only_within_the_stone(self):
        """The tile lies flat. The post takes 5 by 5 mm of the slab's corner, and sticks out."""
        self.write("s.off", solids.off(solids.join(solids.box(20, 20, 2),
                                                   solids.box(10, 10, 3, centre=(10, 10, 0)))))
        self.write("tile.off", solids.off(solids.box(10, 10, 2)))
        self.cli("solve", "s.off", "-d", "tile.off", "--gap", 0.5, "-o", "p.svg")
        self.assertEqual((self.folder / "p.svg").read_text().count('stroke="#000000"'), 1)
        self.tool("rsvg-convert", "-b", "white", "-d", 254, "-p", 254, "-o", "p.png", "p.svg")
        self.tool("convert", "p.png", "-depth", 8, "p.rgb")
        pixels = np.fromfile(self.folder / "p.rgb", np.uint8).reshape(-1, 3).astype(int)
        self.assertAlmostEqual((pixels[:, 0] > pixels[:, 2] + 40).sum() / 100, 25, delta=1)

    def test_version_3_opens_whole(self):
        """Never edit that file: it stands for every project saved as version 3."""
        path = SOURCE / "tests/formats/projects/version-3.diamondcut"
        done = self.cli("export", path, "--json", "-o", "again.diamondcut")
        self.assertEqual(done.stderr, "")
        saved = json.loads(path.read_text())
        self.assertEqual(json.loads((self.folder / "again.diamondcut").read_text()), saved)
        self.assertEqual(len(json.loads(done.stdout)["saw_cuts"]), 1)
        saved["plan"]["planes"][0]["distance"] += 0.5
        self.write("moved.diamondcut", json.dumps(saved).encode())
        self.assertIn("does not fit", self.cli("export", "moved.diamondcut", status=1).stderr)

    def test_what_has_no_meaning_here(self):
        for words, why in ((("-d", "heart"), "convex"), (("-d", "round", "--mirror"), "mirrored"),
                           (("-d", "round", "--angle", 0), "turns freely"),
                           (("-d", "round", "--method", "vertex-addition"), "flat stones"),
                           (("-d", "round", "--table", 99), "30 to 85"),
                           (("-d", "round", "-o", "p.dxf"), ".stl"), (("-d", "round", "-n", 33),
                                                                      "32")):
            self.assertIn(why, self.cli("solve", "box.off", *words, status=2).stderr)
        self.assertIn("convex mesh", self.cli("solve", "box.off", "-d", "box.svg", status=1).stderr)
        self.assertIn("is a solid", self.cli("solve", "box.svg", "-d", "cube.off", status=1).stderr)
        self.cli("solve", "box.svg", "-d", "round", "--carats", 1, status=2)


if __name__ == "__main__":
    unittest.main()
