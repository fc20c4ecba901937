"""Drawing and editing in the real window, by pointer and by keyboard."""
import math
import unittest

from editing import SLAB, EditorTest

EMPTY_PAGE = [(0, 0), (120, 80)]


class Drawing(EditorTest):
    def start_empty(self):
        self.desktop.launch()
        self.desktop.key("ctrl+n")
        self.desktop.wait_for_text("Click around the stone")
        self.note_view(EMPTY_PAGE)

    def click_around(self, points):
        for point in [*points, points[0]]:
            self.desktop.click_at(*self.at(*point))
        self.desktop.wait_for_text("Drag a vertex")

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
        self.desktop.run("xdotool", "mousemove", 0, 0)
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
        desktop.drag(self.at(-5, -5), self.at(40, 5))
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

    def test_trace_a_photo(self):
        desktop = self.desktop
        self.start_empty()
        photo = desktop.home / "slab.png"
        desktop.run("convert", "-size", "400x200", "xc:rgb(0,160,0)", photo)
        desktop.click("Trace a Photo")
        desktop.choose_file("Choose a Photo", photo)
        desktop.wait_for_text("known length apart")
        self.note_view([(0, 0), (200, 100)])

        def photo_is_shown():
            x, y = self.at(5, 95)
            return desktop.run("import", "-silent", "-window", "root", "-crop",
                               f"1x1+{x:.0f}+{y:.0f}", "-format", "%[fx:g>2*r]", "info:") == "1"
        desktop.wait(photo_is_shown, "the photo")
        desktop.click_at(*self.at(50, 50))
        desktop.click_at(*self.at(150, 50))
        desktop.wait_for_title("Scale of the Photo")
        self.enter("Length", 80)
        desktop.wait_for_text("Click around the stone")
        self.click_around([(60, 30), (140, 30), (140, 70)])
        project = self.save()
        self.assertAlmostEqual(project["photo"]["mm_per_pixel"], 0.4, delta=0.004)
        self.assertAlmostEqual(math.dist(*project["stone"][:2]), 80, delta=1)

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


class SmallScreen(EditorTest):
    size = (1024, 600)

    def test_everything_is_on_the_screen(self):
        self.desktop.launch("--solve")
        for name, role in (("Solve", "button"), ("Main Menu", "button"), ("Vertices", "tab"),
                           ("Last Step", "button"), ("Undo", "button")):
            x, y, width, height = self.desktop.box(self.desktop.find(name, role))
            self.assertTrue(0 <= x <= 1024 - width and 0 <= y <= 600 - height, name)
        self.assertGreater(self.canvas()[3], 350)


if __name__ == "__main__":
    unittest.main()
