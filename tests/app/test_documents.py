"""Saving, reopening, recovering and importing in the real window."""
import json
import sys
import unittest

from editing import SLAB, EditorTest, polygon, svg

# Another program that offers a file for dragging.
DRAG_SOURCE = """
import sys, gi
gi.require_version("Gtk", "4.0")
from gi.repository import Gdk, Gio, GLib, Gtk
window = Gtk.Window(title="Source", decorated=False, default_width=90, default_height=90)
uris = GLib.Bytes(Gio.File.new_for_path(sys.argv[1]).get_uri().encode() + b"\\r\\n")
offer = Gdk.ContentProvider.new_for_bytes("text/uri-list", uris)
window.add_controller(Gtk.DragSource(content=offer))
window.present()
GLib.MainLoop().run()
"""


class Documents(EditorTest):
    def test_save_and_reopen(self):
        desktop = self.desktop
        self.launch_with(SLAB)
        desktop.wait_for_text("40.00 × 40.00 mm")
        self.save()
        desktop.key("ctrl+q")
        self.assertEqual(desktop.wait_for_exit(), 0)
        self.assertEqual(self.copies(), [])

        desktop.launch()
        desktop.click("Recent Files, Examples and Imports")
        desktop.find("work.diamondcut", "label")
        desktop.key("Up", "Up", "Return")
        desktop.wait(lambda: desktop.title() == "work – Diamondcut", "the recent file")
        desktop.wait_for_text("40.00 × 40.00 mm")
        self.assertTrue(self.is_enabled("Export"))

    def test_opening_a_stone_leaves_the_saved_project(self):
        desktop = self.desktop
        self.launch_with(SLAB)
        self.save()
        desktop.key("ctrl+o")
        desktop.choose_file("Open File", desktop.write("next.svg", svg(polygon(SLAB[:3]))))
        desktop.click("Import", "button")
        desktop.wait_for_title("next")
        desktop.wait_for_text("Princess")
        desktop.key("ctrl+s")
        desktop.wait_for_title("Save As")

    def test_asks_before_discarding(self):
        desktop = self.desktop
        self.launch_with(SLAB)
        desktop.wait_for_title("•")
        desktop.key("ctrl+n")
        desktop.click("Cancel", "button")
        desktop.wait_for_title("• stone")
        desktop.key("ctrl+w")
        desktop.click("Save", "button")
        path = desktop.home / "kept.diamondcut"
        desktop.choose_file("Save As", path)
        self.assertEqual(desktop.wait_for_exit(), 0)
        self.assertEqual(json.loads(path.read_text())["cuts"][0]["library_id"], "princess")

    def test_failed_save_keeps_the_file_and_the_work(self):
        desktop = self.desktop
        self.launch_with(SLAB)
        path = desktop.write("card/notes.txt", "").with_name("work.diamondcut")
        desktop.key("ctrl+s")
        desktop.choose_file("Save As", path)
        desktop.wait(lambda: desktop.title() == "work – Diamondcut", "the save")
        before = path.read_bytes()
        path = path.parent.rename(desktop.home / "removed card") / path.name
        desktop.click("Heart")
        desktop.key("ctrl+q")
        desktop.click("Save", "button")
        desktop.wait_for_title("Could Not Save")
        desktop.click("Close", "button")
        desktop.wait_for_title("• work")
        self.assertEqual(path.read_bytes(), before)

        desktop.wait(self.copies, "the recovery copy")
        desktop.key("ctrl+q")
        desktop.click("Discard", "button")
        self.assertEqual(desktop.wait_for_exit(), 0)
        self.assertEqual(self.copies(), [])

    def test_kill_and_recover(self):
        desktop = self.desktop
        self.launch_with(SLAB)
        self.save()
        desktop.click("Heart")
        desktop.wait(lambda: any("heart" in path.read_text() for path in self.copies()), "a copy")
        for answer in ("Later", "Restore", "Restore"):
            desktop.kill()
            desktop.launch()
            desktop.wait_for_text("your changes to “work”")
            desktop.click(answer, "button")
            desktop.wait_for_title("Notched Stone" if answer == "Later" else "• work")
        self.assertEqual(self.save()["cuts"][0]["library_id"], "heart")
        desktop.wait(lambda: not self.copies(), "the copy to go")

    def test_bad_files(self):
        desktop = self.desktop
        newer = json.dumps({"format": "diamondcut-project", "version": 99})
        desktop.launch(desktop.home / "missing.svg")
        desktop.wait_for_text("missing.svg")
        for name, text, cause in (("newer.diamondcut", newer, "newer Diamondcut"),
                                  ("cut.diamondcut", newer[:30], "damaged"),
                                  ("<b>.svg", "", "empty")):
            desktop.click("Close", "button")
            desktop.wait_for_title("Untitled")
            desktop.key("ctrl+o")
            desktop.choose_file("Open File", desktop.write(name, text))
            self.assertIn(cause, desktop.wait_for_text(name))

    def test_examples(self):
        self.desktop.launch()
        self.desktop.key("ctrl+shift+e")
        self.desktop.click("Spiral", "button")
        self.desktop.wait_for_title("Spiral")
        self.assertTrue(self.is_enabled("Solve"))


class Importing(EditorTest):
    def paste(self, text):
        self.desktop.launch()
        self.desktop.copy(text)
        self.desktop.key("ctrl+v")
        self.desktop.wait_for_title("Import Stone")

    def choose(self, menu, item, key):
        self.desktop.click(menu)
        self.desktop.find(item, "label")
        self.desktop.key(key, "Return")
        self.desktop.wait(lambda: self.desktop.labels().count(item) == 1, "the menu to close")

    def accept(self):
        self.desktop.click("Import", "button")
        return self.save()

    def test_pick_stone_flaws_and_size(self):
        self.paste(svg('<rect x="110" width="90" height="100"/><rect width="100" height="80"/>'
                       '<rect x="10" y="10" width="20" height="20" fill="#fff"/>'
                       '<rect x="60" y="40" width="30" height="30" fill="#fff"/>'))
        x, y, width, height = self.desktop.box(self.desktop.find("Preview"))
        zoom = (width - 72) / 200

        def click(page_x, page_y):
            self.desktop.click_at(x + 36 + page_x * zoom, y + height / 2 + (page_y - 50) * zoom)
        click(45, 35)
        self.wait_for_value("Height", "80 mm")
        click(75, 55)
        self.enter("Width", 50)
        project = self.accept()
        self.assertEqual(sorted(project["stone"]), [[0, 0], [0, 40], [50, 0], [50, 40]])
        self.assertEqual([sorted(flaw) for flaw in project["flaws"]],
                         [[[5, 5], [5, 15], [15, 5], [15, 15]]])

    def test_repair_a_crossing(self):
        self.paste(svg(polygon([(0, 0), (80, 0), (100, 60), (100, 40), (0, 40)])))
        self.desktop.wait_for_text("crosses itself")
        self.assertFalse(self.is_enabled("Import"))
        self.desktop.click("Repair", "switch")
        self.assertEqual(len(self.accept()["stone"]), 4)

    def test_close_a_gap(self):
        self.paste(svg('<path d="M0 10V40H100V0H20" fill="none" stroke="#000"/>'))
        self.desktop.wait_for_text("gap")
        self.assertFalse(self.is_enabled("Import"))
        self.desktop.click("Repair", "switch")
        self.assertEqual(len(self.accept()["stone"]), 5)

    def test_make_an_open_line_a_crack(self):
        self.paste(svg(polygon(SLAB) + '<path d="M50 5V35" stroke="red"/>'))
        x, y, width, height = self.desktop.box(self.desktop.find("Preview"))
        self.desktop.click_at(x + width / 2, y + height / 2)
        self.desktop.wait_for_text("a crack")
        self.assertEqual(len(self.accept()["flaws"]), 1)

    def test_paste_a_vertex_list(self):
        self.paste("x\ty\n0\t0\n10,5\t0\n10,5\t4,25\n")
        self.desktop.click("y Points Up", "switch")
        self.assertEqual(sorted(self.accept()["stone"]), [[0, 0], [10.5, -4.25], [10.5, 0]])

    def test_labelled_points_are_no_picture(self):
        self.paste("P1 0 0\nP2 10 0\nP3 10 4\n")
        self.assertEqual(sorted(self.accept()["stone"]), [[0, 0], [10, 0], [10, 4]])

    def test_settle_an_ambiguous_decimal_mark(self):
        self.paste("0\t0\n1,250\t0\n1,250\t2,500\n")
        self.assertFalse(self.is_enabled("Import"))
        self.choose("Decimal Mark", "Comma", "End")
        self.assertEqual(sorted(self.accept()["stone"]), [[0, 0], [1.25, 0], [1.25, 2.5]])

    def test_leave_a_flaw_out_from_the_list(self):
        self.paste(svg(polygon(SLAB) + '<circle cx="20" cy="20" r="5" fill="#fff"/>'))
        self.choose("Role of Outline 2", "Left Out", "Home")
        self.assertEqual(self.accept()["flaws"], [])

    def test_guessed_size_is_pointed_out(self):
        text = '<svg xmlns="http://www.w3.org/2000/svg"><rect width="96" height="48"/></svg>'
        self.desktop.launch(self.desktop.write("pixels.svg", text))
        self.desktop.wait_for_text("true size is a guess")
        self.desktop.click("Review", "label")
        self.desktop.wait_for_title("Import Stone")
        self.wait_for_value("Width", "25.4 mm")

    def test_drop_a_file(self):
        desktop = self.desktop
        desktop.launch()
        x, y, width, height = self.canvas()
        path = desktop.write("dropped.svg", svg(polygon(SLAB)))
        desktop.spawn([sys.executable, "-c", DRAG_SOURCE, path], {"GTK_A11Y": "none"})
        desktop.wait_for_title("Source")
        desktop.run("xdotool", "getactivewindow", "windowmove", "--sync", 0, 0)

        def dropped():
            # The two programs agree on a drop while the pointer hovers, in their own time.
            desktop.drag((20, 20), (x + width / 2, y + height / 2), release=False)
            desktop.run("xdotool", *["mousemove_relative", 2, 2, "sleep", 0.2] * 5, "mouseup", 1,
                        "sleep", 1)
            return any(window.name() == "Import Stone" for window in desktop.windows())
        desktop.wait(dropped, "the drop")


if __name__ == "__main__":
    unittest.main()
