"""Every export, read back by an independent program and checked for size and handedness."""
import re
import subprocess
import unittest
from xml.etree import ElementTree

import ezdxf
import numpy
from shapely import affinity, vectorized
from shapely.geometry import Polygon

from command import ELL, FLAW, CommandTest

SVG = "{http://www.w3.org/2000/svg}"
STONE = Polygon(ELL, [FLAW])
PER_MM = 5  # pixels
DPI = PER_MM * 25.4


def paths(element):
    return [[(float(x), float(y)) for x, y in re.findall(r"[ML](\S+) (\S+)", path.get("d"))]
            for path in element.iter(SVG + "path")]


def where(mask):
    """The left, top, right and bottom of what is set, in pixels."""
    rows, columns = numpy.nonzero(mask)
    return numpy.array([columns.min(), rows.min(), columns.max() + 1, rows.max() + 1])


def is_blue(image):
    return image[..., 2] - image[..., 0] > 20


def is_coloured(image):
    return abs(image[..., 2] - image[..., 0]) > 4


class ExportTest(CommandTest):
    def solve(self, *words, stone="ell.svg"):
        """The diamonds' outlines."""
        plan = self.json("solve", stone, "-d", "pear", "--count", 2, "--placement", "greedy",
                         "--kerf", 0.5, *words)
        return [Polygon(diamond["outline"]) for diamond in plan["diamonds"]]

    def pixels(self, name):
        data = subprocess.run(["convert", self.folder / name, "-depth", "8", "ppm:-"], check=True,
                              capture_output=True).stdout
        width, height = map(int, data.split(maxsplit=3)[1:3])
        return numpy.frombuffer(data[-3 * width * height:], "u1").reshape(height, width, 3) * 1.0

    def assert_same(self, got, wanted):
        self.assertEqual(len(got), len(wanted))
        for ring, polygon in zip(got, wanted):
            self.assertLess(Polygon(ring).hausdorff_distance(polygon), 1e-10)

    def assert_shows(self, mask, polygons, corner, per_mm=PER_MM):
        """The mask covers the polygons, with page point (0, 0) at pixel `corner`."""
        rows, columns = numpy.indices(mask.shape)
        x, y = (columns + 0.5 - corner[0]) / per_mm, (rows + 0.5 - corner[1]) / per_mm
        wanted = sum(vectorized.contains(polygon, x, y) for polygon in polygons) > 0
        self.assertGreater((mask & wanted).sum() / (mask | wanted).sum(), 0.93)


class Svg(ExportTest):
    def render(self, name):
        self.tool("rsvg-convert", "-d", DPI, "-p", DPI, "-b", "white", "-o", "seen.png", name)
        return self.pixels("seen.png")

    def test_annotated_plan(self):
        diamonds = self.solve("-o", "plan.svg")
        root = ElementTree.parse(self.folder / "plan.svg").getroot()
        layers = {layer.get("id"): layer for layer in root.iter(SVG + "g")}
        self.assertEqual(list(layers), ["stone", "flaws", "diamonds", "annotations"])
        self.assert_same(paths(layers["stone"]), [Polygon(ELL)])
        self.assert_same(paths(layers["flaws"]), [Polygon(FLAW)])
        self.assert_same(paths(layers["diamonds"]), diamonds)
        texts = [text.text for text in layers["annotations"].iter(SVG + "text")]
        self.assertEqual(texts[:3], ["1", "2", "50 mm"])
        bar, = paths(layers["annotations"])
        self.assertEqual(bar[-1][0] - bar[0][0], 50)
        area = sum(diamond.area for diamond in diamonds)
        self.assertIn(f"Yield: {area / STONE.area:.1%}, {area:.1f} mm² in 2 diamonds", texts)
        self.assertEqual(sum(bool(re.fullmatch(r"\S+ × \S+ mm", text)) for text in texts), 2)

        image = self.render("plan.svg")
        left, top = map(float, root.get("viewBox").split()[:2])
        numpy.testing.assert_allclose(where(is_blue(image)) / PER_MM + [left, top] * 2,
                                      diamonds[0].union(diamonds[1]).bounds, atol=0.5)
        self.assertTrue((image[:, -3:] == 255).all() and (image[-3:] == 255).all())

    def test_plan_reads_back_as_its_stone(self):
        self.solve("-o", "plan.svg")
        got = self.json("inspect", "plan.svg")
        numpy.testing.assert_allclose([got[key] for key in ("width", "height", "area", "holes")],
                                      [100, 60, STONE.area, 1])

    def test_cut_file(self):
        diamonds = [affinity.translate(diamond, -10, -20) for diamond in
                    self.solve("--cut-file", "cuts.svg", "--hairline", 0.2)]
        root = ElementTree.parse(self.folder / "cuts.svg").getroot()
        self.assertEqual([root.get(key) for key in ("width", "height", "viewBox")],
                         ["100mm", "60mm", "0 0 100 60"])
        self.assertEqual({element.tag[len(SVG):] for element in root.iter()},
                         {"svg", "desc", "g", "path"})
        self.assertFalse([element for element in root.iter() if element.get("transform")])
        for path in root.iter(SVG + "path"):
            self.assertEqual((path.get("fill"), path.get("stroke-width"), path.get("d")[-1]),
                             ("none", "0.2", "Z"))
        self.assertIn("not compensated", root.find(SVG + "desc").text)
        self.assert_same(paths(root), diamonds)
        numpy.testing.assert_allclose(where(self.render("cuts.svg")[..., 1] < 200) / PER_MM,
                                      diamonds[0].union(diamonds[1]).bounds, atol=0.5)

    def test_digits_keep_the_fit_at_any_size(self):
        for factor in (1e-5, 1 / 3, 1e4):
            self.draw("scaled.svg", ELL, factor=factor)
            self.solve("--kerf", 0, "-o", "plan.svg", stone="scaled.svg")
            stone, *diamonds, _ = paths(ElementTree.parse(self.folder / "plan.svg").getroot())
            for diamond in diamonds:
                self.assertTrue(Polygon(stone).buffer(1e-7 * factor).contains(Polygon(diamond)))


class Dxf(ExportTest):
    def read(self, name):
        document = ezdxf.readfile(self.folder / name)
        audit = document.audit()
        self.assertEqual((audit.errors, audit.fixes), ([], []))
        self.assertEqual((document.dxfversion, document.units), ("AC1015", ezdxf.units.MM))
        return document.modelspace()

    def outlines(self, space, layer):
        """Back in the page's frame, where y points down."""
        lines = space.query(f'LWPOLYLINE[layer=="{layer}"]')
        self.assertTrue(all(line.closed for line in lines))
        return [[(x + 10, 80 - y) for x, y in line.get_points("xy")] for line in lines]

    def test_layers_with_y_up(self):
        diamonds = self.solve("-o", "plan.dxf", "--cut-file", "cuts.dxf")
        plan, cuts = self.read("plan.dxf"), self.read("cuts.dxf")
        self.assert_same(self.outlines(plan, "stone"), [Polygon(ELL)])
        self.assert_same(self.outlines(plan, "flaws"), [Polygon(FLAW)])
        self.assert_same(self.outlines(plan, "diamonds"), diamonds)
        self.assertEqual([text.dxf.text for text in plan.query("TEXT")][:2], ["1", "2"])
        self.assert_same(self.outlines(cuts, "diamonds"), diamonds)
        self.assertEqual(len(cuts), 2)

    def test_a_title_stays_text(self):
        self.solve("--title", '</text>&" ^J \\P (ü\n0\nEOF', "-o", "a.dxf", "-o", "a.svg",
                   "-o", "a.pdf")
        shown = '</text>&" ^J \\P (ü 0 EOF'
        self.assertIn(shown, list(ElementTree.parse(self.folder / "a.svg").getroot().itertext()))
        self.assertIn(shown, [re.sub(r"\\U\+(....)", lambda code: chr(int(code[1], 16)),
                                     text.dxf.text).replace("^ ", "^")
                              for text in self.read("a.dxf").query("TEXT")])
        self.assertIn("0 EOF", self.tool("pdfinfo", "a.pdf"))


class Pdf(ExportTest):
    def pages(self, name, per_mm=PER_MM):
        self.tool("pdftoppm", "-r", per_mm * 25.4, name, "page")
        return [self.pixels(page.name) for page in sorted(self.folder.glob("page-*.ppm"))]

    def test_one_page_at_true_size(self):
        diamonds = self.solve("-o", "plan.pdf")
        page, = self.pages("plan.pdf")
        numpy.testing.assert_allclose(page.shape[:2], [297 * PER_MM, 210 * PER_MM], atol=1)
        box = where(is_coloured(page))
        numpy.testing.assert_allclose((box[2:] - box[:2]) / PER_MM, [100, 60], atol=0.5)
        self.assert_shows(is_blue(page), diamonds, box[:2] - [10 * PER_MM, 20 * PER_MM])
        self.assertRegex(self.tool("pdftotext", "-layout", "plan.pdf", "-"),
                         r"2 +Pear +\S+ × \S+ mm")

    def test_has_its_title_and_no_date(self):
        self.solve("-o", "plan.pdf", "--title", "a) \\ ((b")
        info = self.tool("pdfinfo", "plan.pdf")
        self.assertIn("a) \\ ((b\n", info)
        self.assertNotIn("Date", info)

    def test_rulers_measure_what_they_say(self):
        for unit, caption, length in (("mm", "100 mm", 100), ("in", "4 in", 101.6)):
            self.solve("-o", "plan.pdf", "--units", unit, "--paper", "letter")
            self.assertIn("must measure " + caption, self.tool("pdftotext", "plan.pdf", "-"))
            dark = self.pages("plan.pdf", 10)[0].max(axis=2) < 200
            for lines in (dark[1000:], dark[1000:].T):
                longest = max(map(len, re.findall(b"\1+", lines.tobytes())))
                self.assertAlmostEqual(longest / 10, length, delta=0.3)

    def test_tiles_join_into_the_plan(self):
        self.draw("large.svg", ELL, factor=4)
        diamonds = self.solve("-o", "plan.pdf", stone="large.svg")
        places = re.findall(r"Row (\d), column (\d), page (\d)",
                            self.tool("pdftotext", "plan.pdf", "-"))
        self.assertEqual(places, [("1", "1", "2"), ("1", "2", "3"), ("1", "3", "4")])
        # On A4 the crosshairs stand 25 and 194 mm from the left.
        tiles = self.pages("plan.pdf")[1:]
        joined = numpy.hstack([tile[:, 25 * PER_MM:194 * PER_MM] for tile in tiles])
        for tile, x in ((tiles[0], 194), (tiles[1], 25)):
            self.assertLess(tile[14 * PER_MM, x * PER_MM - 1:x * PER_MM + 1].min(), 200)
        box = where(is_coloured(joined))
        numpy.testing.assert_allclose((box[2:] - box[:2]) / PER_MM, [400, 240], atol=0.5)
        self.assert_shows(is_blue(joined), diamonds, box[:2] - [40 * PER_MM, 80 * PER_MM])

    def test_long_table_runs_on(self):
        self.solve("-d", "square", "--count", 40, "-o", "plan.pdf", "--paper", "a5")
        text = self.tool("pdftotext", "-layout", "plan.pdf", "-")
        runs = re.findall(r"(\d+)(?:–(\d+))? +(?:Pear|Square)", text)
        listed = [n for first, last in runs for n in range(int(first), int(last or first) + 1)]
        self.assertEqual(listed, list(range(1, 41)))
        self.assertEqual(text.count("Shape"), 2)

    def test_absurd_size_is_refused(self):
        done = self.cli("solve", "ell.svg", "--width", 5e4, "-d", "round", "-o", "a.pdf", status=1)
        self.assertRegex(done.stderr, "a.pdf: .*sheets")


class Png(ExportTest):
    def test_picture(self):
        diamonds = self.solve("-o", "plan.png", "--pixels", 1000)
        image = self.pixels("plan.png")
        self.assertEqual(image.shape[1], 1000)
        box = where(abs(image[..., 2] - image[..., 0]) > 12)
        per_mm = (box[2] - box[0] - 2) / 100
        self.assertAlmostEqual((box[3] - box[1] - 2) / per_mm, 60, delta=0.5)
        corner = box[:2] + 1 - [10 * per_mm, 20 * per_mm]
        self.assert_shows(is_blue(image), diamonds, corner, per_mm)


if __name__ == "__main__":
    unittest.main()
