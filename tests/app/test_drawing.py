"""Drawing and editing in the real window, by pointer and by keyboard."""
import math
import re
import unittest

from shapely.geometry import Polygon

from editing import SLAB, EditorTest


class Drawing(EditorTest):
    def test_draw_from_nothing(self):
        desktop = self.desktop
        self.start_empty()
        self.assertFalse(self.is_enabled("Solve"))
        stone, flaw = [(10, 10), (110, 10), (100, 70), (20, 60)], [(30, 20), (45, 20), (30, 35)]
        self.click_around(stone)
        desktop.click("Draw Flaw (F)")
        self.click_around(flaw)
        desktop.click("Edit Diamond")
        desktop.key("p")
        desktop.wait_for_text("Click around the diamond")
        self.click_around([(30, 20), (90, 20), (60, 60)])
        desktop.click("Back to Stone")
        desktop.wait_for_text("Proved best")
        project = self.save()
        self.assert_outline(project["stone"], stone)
        self.assert_outline(project["flaws"][0], flaw)
        self.assertEqual(len(project["cuts"][0]["outline"]), 3)
        self.assertEqual(len(project["plan"]["diamonds"]), 1)

    def test_draw_by_keyboard(self):
        self.start_empty()
        self.desktop.run("xdotool", "mousemove", *map(round, self.at(10, 10)))
        self.desktop.key("space", *["shift+Right"] * 8, "space", *["shift+Down"] * 6, "space",
                         "Return", "End", "Left", "Left", "shift+Tab", "Insert")
        self.desktop.wait_for_text("Proved best")
        x, y = (stone := self.save()["stone"])[0]
        self.assertEqual([(round(a - x, 6), round(b - y, 6)) for a, b in stone],
                         [(0, 0), (40, 0), (39.5, 15), (39, 30)])

    def test_edit_and_undo(self):
        desktop = self.desktop
        self.launch_with(SLAB)
        desktop.drag(self.at(100, 40), self.at(90, 55))
        desktop.click_at(*self.at(30, 0), repeat=2)
        desktop.drag(self.at(40, -5), self.at(-3, 5))
        desktop.drag(self.at(30, 0), self.at(35, -10))
        desktop.click_at(*self.at(0, 40))
        desktop.key("Delete")
        self.assert_outline(self.save()["stone"], [(5, -10), (35, -10), (100, 0), (90, 55)], 2.5)
        desktop.key(*["ctrl+z"] * 4)
        self.assertEqual(self.save()["stone"], [list(point) for point in SLAB])
        desktop.key("ctrl+shift+z")
        self.assert_outline(self.save()["stone"], [(0, 0), (100, 0), (90, 55), (0, 40)])

    def test_live_fit_follows_the_drag(self):
        self.launch_with(SLAB)
        self.desktop.wait_for_text("40.00 × 40.00 mm")
        self.desktop.click("Grid and Snapping")
        self.desktop.find("Snap to Grid", "label")
        self.desktop.key("g")
        self.desktop.wait_until_gone("Snap to Grid")
        self.desktop.drag(self.at(50, 40), self.at(51, 56), release=False)
        self.desktop.wait_for_text("55.00 × 55.00 mm")
        self.desktop.key("Escape")
        self.desktop.wait_for_text("40.00 × 40.00 mm")

    def test_crossing_blocks_solving(self):
        self.launch_with(SLAB)
        self.desktop.wait_for_text("Proved best")
        self.desktop.drag(self.at(0, 0), self.at(50, 55))
        self.desktop.wait_for_text("crosses itself")
        self.assertFalse(self.is_enabled("Solve") or self.is_enabled("Export"))
        self.desktop.click("Undo")
        self.desktop.wait_for_text("40.00 × 40.00 mm")
        self.assertTrue(self.is_enabled("Solve"))

    def test_vertex_table_and_inches(self):
        desktop = self.desktop
        self.launch_with(SLAB)
        desktop.click("Vertices", "tab")
        self.enter("Vertex 2 x", "101,625", "text box")
        self.enter("Vertex 3 y", "many", "text box")
        self.wait_for_value("Vertex 3 y", "40", "text box")
        desktop.key("F10")
        desktop.find("Units", "label")
        desktop.key("u")
        desktop.find("Inches", "label")
        desktop.key("i")
        self.wait_for_value("Vertex 2 x", "4.001", "text box")
        self.enter("Vertex 4 y", "2", "text box")
        desktop.key("Tab", "shift+Tab", "shift+Tab")  # passing through must round nothing
        self.assertEqual(self.save()["stone"], [[0, 0], [101.625, 0], [100, 40], [0, 50.8]])

    def test_zoom_at_the_pointer_and_pan(self):
        desktop = self.desktop
        self.launch_with(SLAB)
        x, y = self.at(100, 40)
        desktop.click_at(x, y, button=4, repeat=3)
        desktop.drag((x - 200, y), (x - 300, y + 30), button=2)
        desktop.drag((x - 100, y + 30), (x - 200, y + 30))
        moved = 100 - 100 / (self.zoom * 1.25 ** 3)
        self.assert_outline(self.save()["stone"], [(0, 0), (100, 0), (moved, 40), (0, 40)])
        desktop.key("ctrl+0")
        desktop.drag(self.at(0, 0), self.at(10, 10))
        self.assert_outline(self.save()["stone"][:1], [(10, 10)])

    def test_trace_a_photo_by_hand(self):
        desktop = self.desktop
        self.start_empty()
        photo = desktop.home / "slab.png"
        desktop.run("convert", "-size", "400x200", "xc:rgb(0,160,0)", photo)
        desktop.click("Trace a Photo")
        desktop.choose_file("Choose a Photo", photo)
        desktop.wait_for_text("No stone was found")
        desktop.click("Trace by Hand Instead", "label")
        desktop.wait_for_text("known length apart")
        self.note_view([(0, 0), (200, 100)])

        def photo_is_shown():
            red, green, _ = desktop.pixel(*self.at(5, 95))
            return green > 2 * red
        desktop.wait(photo_is_shown, "the photo")
        desktop.click_at(*self.at(50, 50))
        desktop.click_at(*self.at(150, 50))
        desktop.wait_for_title("Scale of the Photo")
        self.enter("Length", 80)
        desktop.wait_for_text("Click around the stone")
        self.click_along([(60, 30), (140, 30)])
        desktop.key("Escape")
        desktop.wait_for_text("Click around the stone")
        self.click_along([(140, 70), (100, 80)])
        desktop.key("ctrl+z", "Return")
        project = self.save()
        self.assertAlmostEqual(project["photo"]["mm_per_pixel"], 0.4, delta=0.004)
        self.assertAlmostEqual(math.dist(*project["stone"][:2]), 64, delta=1)

    def test_draw_a_crack(self):
        self.launch_with(SLAB)
        self.desktop.click("Draw Flaw (F)")
        self.click_along([(30, -4), (30, 20), (30, 44)])
        self.desktop.click("End as a Crack", "label")
        self.desktop.wait_for_text("Drag a vertex")
        self.desktop.click("Draw Flaw (F)")
        self.click_along([(65, -4), (65, 44)])
        self.desktop.key("Return")
        self.desktop.wait(lambda: re.search(r"3[45]\.\d\d × 3", " ".join(self.desktop.labels())),
                          "a square between the cracks")

    def test_every_control_has_a_name(self):
        self.launch_with(SLAB)
        for page, landmark in (("Shapes", "Width"), ("Rules", "Kerf"), ("Plan", "Pin Diamond 1"),
                               ("Vertices", "Vertex 1 x")):
            self.desktop.click(page, "tab")
            self.desktop.find(landmark)
            for widget in self.desktop.widgets():
                if widget.role() in ("button", "spin button", "switch", "text box", "combo box"):
                    self.assertNotRegex(widget.name(), "^$|^Gtk|^Adw|_", page)
        self.desktop.key("ctrl+question")
        self.desktop.wait_for_text("Paste an outline")


class Reshaping(EditorTest):
    def choose(self, item, key, at=(95, 20)):
        self.desktop.click_at(*self.at(*at), button=3)
        self.desktop.find(item, "label")
        self.desktop.key(key)

    def test_rotate_and_mirror_from_the_context_menu(self):
        self.launch_with(SLAB[:3])
        self.choose("Rotate Right", "r", at=(10, 30))
        self.assertEqual(self.save()["stone"], [[70, -30], [70, 70], [30, 70]])
        self.choose("Mirror Left to Right", "h", at=(10, 30))
        self.assertEqual(sorted(self.save()["stone"]), [[30, -30], [30, 70], [70, 70]])

    def test_the_keys_come_back_from_the_menu(self):
        self.launch_with(SLAB)
        self.desktop.click("Draw Flaw (F)")
        self.click_along([(10, 10), (30, 10), (30, 30)])
        self.choose("Close the Outline", "Escape")
        self.desktop.wait(lambda: self.desktop.find("Canvas").has("focused"), "the focus")
        self.desktop.key("Return")
        self.assertEqual(len(self.save()["flaws"]), 1)

    def test_simplify_stays_inside(self):
        circle = [(50 + 50 * math.cos(i * math.pi / 400), 50 + 50 * math.sin(i * math.pi / 400))
                  for i in range(800)]
        self.launch_with(circle)
        self.choose("Simplify…", "s", at=(2, 2))
        self.desktop.wait_for_title("Simplify")
        self.enter("Tolerance", "0.5 mm")
        self.desktop.wait_for_text("Simplified from 800 vertices")
        simple = Polygon(self.save()["stone"])
        self.assertLess(len(simple.exterior.coords), 80)
        self.assertTrue(Polygon(circle).contains(simple))
        self.assertTrue(simple.contains(Polygon(circle).buffer(-0.6)))

    def test_measure(self):
        self.launch_with([(0, 0), (80, 0), (80, 60), (0, 60)])
        self.desktop.click("Measure (R)")
        self.click_along([(0, 0), (80, 60)])
        self.desktop.wait_for_text("100.00 mm at 36.9°")

    def test_freehand(self):
        self.start_empty()
        words = []
        for degrees in range(0, 361, 6):
            turn = math.radians(degrees)
            words += ["mousemove", *map(round, self.at(60 + 30 * math.cos(turn),
                                                       40 + 30 * math.sin(turn))), "sleep", 0.02]
        self.desktop.run("xdotool", *words[:5], "mousedown", 1, *words[5:], "mouseup", 1)
        self.desktop.wait_for_text("Proved best")
        stone = self.save()["stone"]
        self.assertGreater(len(stone), 5)
        for point in stone:
            self.assertAlmostEqual(math.dist(point, (60, 40)), 30, delta=0.5)

    def test_lengths_with_units(self):
        self.launch_with(SLAB)
        self.enter("Width", "3in")
        self.wait_for_value("Width", "76.2 mm")
        self.enter("Width", "70 mm")
        self.wait_for_value("Height", "28 mm")
        self.enter("Width", "-5")
        self.desktop.wait_for_text("The least is")
        self.wait_for_value("Width", "70 mm")
        self.enter("Width", "wide")
        self.desktop.wait_for_text("“wide” is not a length")
        self.desktop.click("Rules", "tab")
        self.enter("Kerf", "1/8")
        self.assertEqual(self.save()["rules"]["kerf"], 0.125)

    def test_a_slanted_edge_stays_in_place_at_any_zoom(self):
        """The edge runs through the middle of the view, which is what the keys zoom about."""
        desktop = self.desktop
        self.launch_with([(0, 0), (100, 40), (0, 40)])
        desktop.key("ctrl+z")
        x, y = self.at(50, 20)

        def sides():
            return [min(sum(desktop.pixel(x + across + i, y + 0.4 * across + down))
                        for i in (0, 3, 7)) for across in (-150, 150) for down in (-15, 15)]
        for _ in range(2):
            desktop.key(*["ctrl+plus"] * 20)
            desktop.wait(lambda: (seen := sides())[0] > seen[1] and seen[2] > seen[3], "the edge")


if __name__ == "__main__":
    unittest.main()
