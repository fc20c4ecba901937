"""From a photo to a plan, in the real window."""
import json
import sys
import unittest

from shapely.geometry import Polygon

from editing import EditorTest
from harness import BUILD, SOURCE

sys.path.append(str(SOURCE / "tests" / "cli"))
from photos import Scene  # noqa: E402


class Photos(EditorTest):
    def setUp(self):
        super().setUp()
        self.scene = Scene(11, stone="banded", table="wood", thickness=5, has_hole=True)
        self.desktop.launch()
        self.desktop.key("ctrl+o")
        self.desktop.choose_file("Open File", self.scene.save(self.desktop.home / "slab.jpg"))
        self.desktop.wait_for_title("Trace a Photo")
        x, y, width, height = self.desktop.box(self.desktop.find("Photo"))
        self.middle = (x + width / 2, y + height / 2)

    def traced_size(self):
        return self.desktop.wait_for_text(" × ")

    def accept(self):
        self.desktop.click("Use Outline", "button")
        self.desktop.wait_for_title("slab")
        return self.save()

    def test_photo_to_exported_plan(self):
        desktop, truth = self.desktop, self.scene.outline()
        self.enter("Thickness", "5 mm")
        project = self.accept()
        self.assertEqual(len(project["flaws"]), 1)
        self.assertIn("image", project["photo"])
        desktop.click("Round")
        desktop.click("Export", "button")
        desktop.click("Cut file (DXF)", "label")
        desktop.click("Export…", "button")
        desktop.choose_file("Export As", desktop.home / "cuts.dxf")
        desktop.wait_for_text("Exported")
        self.assertTrue(truth.buffer(0.4).contains(Polygon(project["stone"])))
        ring = "\n".join(f"{x},{y}" for shape in (truth, self.scene.hole())
                         for x, y in shape.exterior.coords)
        best, cut = (json.loads(desktop.run(BUILD / "diamondcut-cli", *words, "--json")) for words
                     in (("solve", desktop.write("true.csv", ring), "-d", "round"),
                         ("inspect", desktop.home / "cuts.dxf")))
        self.assertTrue(-0.3 < best["diamonds"][0]["length"] - cut["width"] < 1.5)

    def test_brush_corners_and_undo(self):
        desktop, (x, y) = self.desktop, self.middle
        first = self.traced_size()
        desktop.click("Add", "label")
        desktop.drag((x, y), (x + 260, y))
        desktop.wait_until_gone(first)
        desktop.key("ctrl+z")
        desktop.wait_for_text(first)
        desktop.click("Corners", "label")
        desktop.click_at(x - 120, y - 150)
        desktop.wait_until_gone(first)
        desktop.click("Undo", "button")
        desktop.wait_for_text(first)
        desktop.click("Select", "label")
        desktop.click_at(x, y)
        self.assertEqual(self.accept()["flaws"], [])


if __name__ == "__main__":
    unittest.main()
