"""DXF files as ezdxf writes them, measured against its own geometry."""
import math
import unittest

import ezdxf
from ezdxf import path as paths
from shapely.geometry import Polygon

from command import CommandTest

PLATE = [(0, 0), (100, 0), (100, 60), (0, 60)]
BLOB = [(0, 0), (40, -10), (70, 15), (55, 50), (10, 40)]


def flatten(entity):
    points = entity.flattening(1e-4) if entity.dxftype() in ("SPLINE", "ELLIPSE") \
        else paths.make_path(entity).flattening(1e-4)
    return Polygon([(point.x, -point.y) for point in points])


class Dxf(CommandTest):
    def start_drawing(self, version="R2018", units=4):
        self.document = ezdxf.new(version, units=units)
        return self.document.modelspace()

    def read(self, *flags, form="asc", **options):
        self.document.saveas(self.folder / "part.dxf", fmt=form)
        self.said = self.cli("inspect", "part.dxf", *flags, **options).stderr
        return None if options else self.json("inspect", "part.dxf", *flags)

    def assert_reads_as(self, truth, slack=0.03):
        outline = Polygon(self.read()["outline"])
        self.assertTrue(truth.buffer(slack).contains(outline))
        self.assertTrue(outline.buffer(0.03 + slack).contains(truth))

    def test_every_version_as_text_and_binary(self):
        for version in ("R12", "R2000", "R2007", "R2018"):
            for form in ("asc", "bin"):
                model = self.start_drawing(version)
                model.add_polyline2d(PLATE, close=True)
                model.add_circle((-30, 30), 10, dxfattribs={"extrusion": (0, 0, -1)})
                stone = self.read(form=form)
                self.assertAlmostEqual(stone["area"], 6000 - 100 * math.pi, delta=1)
                self.assertEqual(stone["size_is_guess"], version == "R12")

    def test_curves(self):
        makers = (
            lambda model: model.add_lwpolyline(
                [(0, 0, 0.4), (50, 0, -0.3), (50, 40, 0.8), (0, 40, -0.2)], "xyb", close=True,
                dxfattribs={"extrusion": (0, 0, -1)}),
            lambda model: model.add_ellipse((5, 5), (30, 20), 0.4),
            lambda model: model.add_rational_spline(BLOB + BLOB[:1], [1, 3, 0.5, 2, 1, 1]),
            lambda model: model.add_open_spline(BLOB + BLOB[:1], degree=5))
        for make in makers:
            self.assert_reads_as(flatten(make(self.start_drawing())))

    def test_fit_points_are_passed_smoothly(self):
        turns = [i * math.pi / 6 for i in range(12)]
        spline = self.start_drawing().add_spline([(40 * math.cos(t), 40 * math.sin(t))
                                                  for t in turns])
        spline.closed = True
        self.assertAlmostEqual(self.read()["area"], 1600 * math.pi, delta=6)

    def test_nested_mirrored_blocks(self):
        model = self.start_drawing(units=1)
        inner = self.document.blocks.new("inner", base_point=(1, 1))
        inner.add_lwpolyline([(0, 0, 0), (2, 0, 0.5), (0, 1, 0)], "xyb", close=True)
        self.document.blocks.new("outer").add_blockref("inner", (3, 0), {"rotation": 30})
        insert = model.add_blockref("outer", (1, 2), {"xscale": -2, "yscale": 2, "rotation": 70})
        shown = next(next(insert.virtual_entities()).virtual_entities())
        self.assert_reads_as(Polygon([(25.4 * x, 25.4 * y)
                                      for x, y in flatten(shown).exterior.coords]))

    def test_hatch_edges_and_repeats(self):
        model = self.start_drawing()
        hatch = model.add_hatch()
        edges = hatch.paths.add_edge_path()
        edges.add_line((0, 0), (0, 20))
        edges.add_arc((20, 20), 20, 0, 180, ccw=False)
        edges.add_line((40, 20), (40, 0))
        edges.add_ellipse((20, 0), (20, 0), 0.5, 180, 360, ccw=False)
        hatch.paths.add_polyline_path([(15, 20, 1), (25, 20, 1)])
        model.add_circle((20, 20), 5)
        stone = self.read()
        self.assertAlmostEqual(stone["area"], 800 + 275 * math.pi, delta=2)
        self.assertEqual(len(stone["outlines"]), 2)

    def test_frame_text_dimensions_and_hidden_layers(self):
        model = self.start_drawing()
        for box in ((-50, -60, 247, 150), (-40, -50, 237, 140), (57, -50, 237, -10)):
            left, low, right, high = box
            model.add_lwpolyline([(left, low), (right, low), (right, high), (left, high)],
                                 close=True)
        model.add_text("Slab 7").set_placement((100, -30))
        model.add_lwpolyline(PLATE, close=True)
        model.add_linear_dim((0, 70), (0, 60), (100, 60)).render()
        self.document.layers.add("off").off()
        self.document.layers.add("frozen").freeze()
        for layer in ("OFF", "frozen"):
            model.add_circle((30, 30), 10, dxfattribs={"layer": layer})
        self.assertAlmostEqual(self.read()["area"], 6000)
        for word in ("frame", "text", "dimensions", "off or frozen"):
            self.assertIn(word, self.said)

    def test_a_labelled_plate_is_no_frame(self):
        model = self.start_drawing()
        model.add_lwpolyline([(0, 0), (280, 0), (280, 200), (0, 200)], close=True)
        model.add_circle((30, 30), 10)
        model.add_text("Plate").set_placement((100, 100))
        self.assertEqual(self.read()["holes"], 1)

    def read_labelled_a4(self, label=(150, 50)):
        model = self.document.modelspace()
        model.add_lwpolyline([(0, 0), (297, 0), (297, 210), (0, 210)], close=True)
        model.add_text("Granite").set_placement(label)
        return self.read()["area"]

    def test_a_slab_of_a4_keeps_its_hole(self):
        self.start_drawing().add_circle((100, 100), 17.5)
        self.assertAlmostEqual(self.read_labelled_a4(), 62370 - 17.5**2 * math.pi, delta=10)
        self.assertRegex(self.said, "may be wrong.*choose outline 2")
        self.start_drawing().add_lwpolyline([(20, 20), (60, 20), (60, 50), (20, 50)], close=True)
        self.assertAlmostEqual(self.read_labelled_a4(), 62370 - 1200)

    def test_a_frame_without_a_title_block_is_doubted(self):
        self.start_drawing().add_circle((100, 100), 17.5)
        self.assertAlmostEqual(self.read_labelled_a4((95, 100)), 17.5**2 * math.pi, delta=1)
        self.start_drawing().add_lwpolyline([(x + 20, y + 90) for x, y in PLATE], close=True)
        self.assertAlmostEqual(self.read_labelled_a4(), 6000)
        self.assertRegex(self.said, "may be wrong.*hole in a slab, choose outline 1")
        self.assertAlmostEqual(self.read("--outline", "1")["area"], 62370 - 6000)
        self.assertNotIn("may be wrong", self.said)

    def test_helpers_and_the_paper_space_are_no_stone(self):
        model = self.start_drawing()
        model.add_lwpolyline(PLATE, close=True)
        model.add_circle((50, 30), 90, dxfattribs={"layer": "Defpoints"})
        model.add_arc((30, 30), 10, 45, 45 + 1e-12)
        self.assertAlmostEqual(self.read()["area"], 6000)
        self.document.layers.get("0").freeze()
        self.document.layers.add("paper")
        self.document.layout().add_circle((0, 0), 50, dxfattribs={"layer": "paper"})
        self.read(status=1)

    def test_hatchings_count_towards_the_limit(self):
        model = self.start_drawing()
        edges = self.document.blocks.new("tile").add_hatch().paths.add_edge_path()
        for i in range(2000):
            edges.add_line((0, 0), (1 + i * 1e-3, 0))
        model.add_blockref("tile", (0, 0)).grid((300, 300), (5, 5))
        self.read(status=1)
        self.assertIn("limit", self.said)

    def test_an_implausible_unit_is_pointed_out(self):
        self.start_drawing(units=6).add_lwpolyline(PLATE, close=True)
        self.read()
        self.assertIn("if that is wrong", self.said)

    def test_block_expansion_is_bounded(self):
        model = self.start_drawing()
        self.document.blocks.new("0").add_text("x")
        for level in range(1, 12):
            block = self.document.blocks.new(str(level))
            for _ in range(10):
                block.add_blockref(str(level - 1), (0, 0))
        model.add_blockref("11", (0, 0))
        self.read(status=1)
        self.assertIn("limit", self.said)

    def test_damage(self):
        self.start_drawing().add_lwpolyline([(0, 0), (123.5, 0), (0, 50)], close=True)
        for form in ("bin", "asc"):
            self.read(form=form)
            whole = (self.folder / "part.dxf").read_bytes()
            (self.folder / "cut.dxf").write_bytes(whole[:whole.index(b"AcDbPolyline") + 40])
            self.assertIn("truncated", self.cli("inspect", "cut.dxf", status=1).stderr)
        (self.folder / "bad.dxf").write_bytes(whole.replace(b"123.5", b"12x.5"))
        self.assertRegex(self.cli("inspect", "bad.dxf", status=1).stderr,
                         r"bad.dxf: line \d+: the LWPOLYLINE is damaged")

    def test_our_own_reads_back(self):
        plan = self.json("solve", "ell.svg", "-d", "pear", "-o", "plan.dxf", "--cut-file", "c.dxf")
        stone, again = self.json("inspect", "ell.svg"), self.json("inspect", "plan.dxf")
        self.assertAlmostEqual(again["area"], stone["area"])
        self.assertEqual(again["holes"], 1)
        self.assertAlmostEqual(self.json("inspect", "c.dxf")["area"], plan["total_area"])


if __name__ == "__main__":
    unittest.main()
