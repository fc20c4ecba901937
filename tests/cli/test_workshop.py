"""Sawn plans and cut files for machines, read back with ezdxf and measured with Shapely."""
import json
import unittest
from xml.etree import ElementTree

import ezdxf
from ezdxf import path as paths
from shapely import affinity
from shapely.geometry import LineString, Point, Polygon

from command import SOURCE, CommandTest

SVG = "{http://www.w3.org/2000/svg}"
SAWN = ("solve", "ell.svg", "-d", "oval:18x13", "--at-most", 4, "--fill", "--saw", "--kerf", 0.8,
        "--placement", "greedy")
CURVED = ("round", "oval", "oval:3", "pear", "marquise", "heart", "cushion", "trillion")
# Its mouth is narrower than the kerf, and its pocket wider.
KEYHOLE = [(0, 0), (9.9, 0), (9.9, 5), (5, 5), (5, 15), (15, 15), (15, 5), (10.1, 5), (10.1, 0),
           (20, 0), (20, 20), (0, 20)]


class Workshop(CommandTest):
    def read(self, name, layer, corner=(5, 25)):
        """Entities, and their lines in the page's frame, whose lower left is at `corner`."""
        document = ezdxf.readfile(self.folder / name)
        self.assertFalse(document.audit().has_errors)
        entities = list(document.modelspace().query(f'LWPOLYLINE CIRCLE[layer=="{layer}"]'))

        def flatten(entity):
            parts = entity.virtual_entities() if entity.dxftype() == "LWPOLYLINE" else [entity]
            line = []
            for part in parts:
                points = list(paths.make_path(part).flattening(1) if part.dxftype() == "LINE"
                              else part.flattening(1e-5))
                first = line[-1] if line else entity[0][:2] if part is not entity else points[0]
                line += points[::-1] if points[-1].distance(first) < points[0].distance(first) \
                    and part is not entity else points
            return [(corner[0] + point.x, corner[1] - point.y) for point in line]
        return entities, [flatten(entity) for entity in entities]

    def cut(self, shape, *flags):
        plan = self.json("solve", "box.svg", "-d", shape, "--max-size", 15, "--angle", 25,
                         "--kerf", 1, "--cut-file", "c.dxf", "--cut-file", "c.svg", *flags)
        entities, lines = self.read("c.dxf", "diamonds")
        return Polygon(plan["diamonds"][0]["outline"]), entities[-1], Polygon(lines[-1], lines[:-1])

    def test_curves_stay_within_the_outline(self):
        for shape in CURVED:
            with self.subTest(shape):
                checked, entity, written = self.cut(shape, "--curves")
                self.assertTrue(checked.buffer(1e-8).contains(written))
                self.assertTrue(written.buffer(0.04).contains(checked))
                if shape == "round":
                    self.assertAlmostEqual(entity.dxf.radius, 7.5, places=9)
                else:
                    self.assertLessEqual(len(entity), 50)
                self.assertAlmostEqual(self.json("inspect", "c.svg")["area"] / written.area, 1,
                                       delta=2e-3)

    def test_straight_shapes_stay_straight(self):
        for shape in ("polygon:48", "star"):
            checked, entity, written = self.cut(shape, "--curves")
            self.assertFalse(entity.has_arc)
            self.assertLess(checked.hausdorff_distance(written), 1e-9)

    def test_offset_is_half_the_kerf(self):
        self.draw("keyhole.svg", KEYHOLE)
        for shape in ("round", "pear", "heart", "star", "emerald", "keyhole.svg"):
            for flags, slack in (((), 1e-3), (("--curves",), 0.04)):
                with self.subTest(shape=shape, flags=flags):
                    checked, entity, written = self.cut(shape, "--offset-kerf", *flags)
                    true = checked.buffer(0.5, 256)
                    self.assertTrue(true.buffer(1e-4).contains(written))
                    self.assertTrue(written.buffer(slack).contains(true))
                    self.assertTrue(flags or not entity.has_arc)
        self.assertIn("runs 0.5 mm outside", (self.folder / "c.svg").read_text())
        self.cli("solve", "box.svg", "-d", "round", "--offset-kerf", "-o", "p.svg", status=2)

    def test_marks_and_outline_are_not_on_the_cutting_layer(self):
        self.cut("pear", "--marks", "--stone-outline")
        entities, lines = self.read("c.dxf", "marks")
        self.assertAlmostEqual(Polygon(lines[0]).area, 800)
        self.assertEqual({(each.dxf.center.x, each.dxf.center.y) for each in entities
                          if each.dxftype() == "CIRCLE"}, {(-5, 25), (-5, -5), (45, -5)})
        layers = ElementTree.parse(self.folder / "c.svg").getroot().findall(SVG + "g")
        self.assertEqual([(layer.get("id"), len(layer)) for layer in layers],
                         [("cuts", 1), ("marks", 10)])

    def test_saw_cuts_are_exported_in_order_on_both_faces(self):
        plan = self.json(*SAWN, "-o", "p.dxf", "-o", "p.svg", "-o", "p.diamondcut")
        self.cli("export", "p.diamondcut", "--back", "-o", "b.dxf", "-o", "b.pdf", "-o", "b.png")
        self.assertEqual([round(each["length"], 9) for each in plan["diamonds"]], [18] * 4)
        for name, flip in (("p.dxf", 1), ("b.dxf", -1)):
            cuts, diamonds = ([affinity.scale(LineString(line), flip, 1, origin=(60, 0))
                               for line in self.read(name, layer, (10, 80))[1]]
                              for layer in ("saw", "diamonds"))
            texts = ezdxf.readfile(self.folder / name).modelspace().query('TEXT[layer=="saw"]')
            self.assertEqual([text.dxf.text for text in texts], ["1", "2", "3"])
            for cut, said in zip(cuts, plan["saw_cuts"], strict=True):
                self.assertLess(cut.distance(Point(said["ends"][0])), 1e-9)
                self.assertGreater(min(cut.distance(each) for each in diamonds), 0.4 - 1e-6)
        self.assertIn("for the back", self.tool("pdftotext", "b.pdf", "-"))
        for name in ("p.dxf", "p.svg"):
            self.assertEqual(self.json("inspect", name)["holes"], 1)

    def test_only_new_rules_need_the_new_version(self):
        for words, version in ((SAWN, 2), (("solve", "box.svg", "-d", "round:6x6"), 2),
                               (("solve", "box.svg", "-d", "round", "--at-most", 2), 2),
                               (("solve", "box.svg", "-d", "round"), 1)):
            self.cli(*words, "-o", "p.diamondcut")
            self.assertEqual(json.loads((self.folder / "p.diamondcut").read_text())["version"],
                             version)

    def test_version_2_opens_whole(self):
        """Never edit that file: it stands for every project saved as version 2."""
        done = self.cli("export", SOURCE / "tests/formats/projects/version-2.diamondcut")
        self.assertEqual(done.stderr, "")
        for fact in ("Emerald 18×13: 2 placed, of at most 2", "Sawing: 3 straight cuts"):
            self.assertIn(fact, done.stdout)

    def test_regular_shapes_in_stock_sizes(self):
        for words in (("hexagon", "--stock-size", 10), (f"hexagon:10x{75 ** 0.5}",)):
            ring = self.json("solve", "box.svg", "-d", *words)["diamonds"][0]["outline"]
            for a, b in zip(ring, ring[1:]):
                self.assertAlmostEqual(Point(a).distance(Point(b)), 5)

    def test_a_stock_size_in_inches(self):
        for name in ("oval:1x0.5in", "oval:1inx0.5in"):
            plan = self.json("solve", "ell.svg", "-d", name)
            self.assertAlmostEqual(plan["diamonds"][0]["width"], 12.7)
        self.assertIn("no stock size", self.cli("solve", "ell.svg", "-d", "oval:1inx9mm",
                                                status=2).stderr)

    def test_a_project_can_do_without_the_saw(self):
        self.cli(*SAWN, "-o", "p.diamondcut")
        self.assertNotIn("saw_cuts", self.json("solve", "p.diamondcut", "--no-saw"))

    def test_the_page_holds_offset_paths(self):
        self.cut("round", "--offset-kerf")
        self.assertIn('viewBox="0 0 41 21"', (self.folder / "c.svg").read_text())

    def test_an_order_smaller_than_the_count(self):
        said = self.cli("solve", "ell.svg", "-d", "round:6x6", "--at-most", 2, "-n", 5).stdout
        self.assertIn("The order allows only 2 of the 5", said)


if __name__ == "__main__":
    unittest.main()
