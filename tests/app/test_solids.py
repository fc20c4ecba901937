"""From a scan to an exported plan, in the real window."""
import sys
import unittest

from editing import SLAB, EditorTest, polygon, svg
from harness import SOURCE

sys.path.append(str(SOURCE / "tests" / "cli"))
import solids  # noqa: E402


class Solids(EditorTest):
    size = (1280, 1000)

    def open(self, name, data):
        path = self.desktop.home / name
        path.write_bytes(data)
        self.desktop.key("ctrl+o")
        self.desktop.choose_file("Open File", path)

    def look(self):
        x, y, width, height = self.desktop.box(self.desktop.find("Solid Stone"))
        return [self.desktop.pixel(x + width * part, y + height * 0.3) for part in (0.3, 0.5, 0.7)]

    def test_from_a_scan_in_metres_to_a_plan(self):
        desktop = self.desktop
        desktop.launch()
        corners, faces = solids.octahedron(0.006)
        self.open("rough.stl", solids.stl((corners, faces[1:])))
        desktop.click("Close Holes", "button")
        desktop.wait_for_text("A scan has no unit")
        self.enter("Weight", "5.0688")
        self.wait_for_value("Greatest Length", "12 mm")
        desktop.click("Princess")
        desktop.click("Solve")
        desktop.wait_for_text("Proved best within 1%")

        before = self.look()
        x, y, width, height = desktop.box(desktop.find("Solid Stone"))
        desktop.drag((x + width / 2, y + height / 2), (x + width / 2 + 90, y + height / 2 + 60))
        desktop.wait(lambda: self.look() != before, "the stone to turn")
        desktop.key("Home")
        desktop.wait(lambda: self.look() == before, "the first view")

        desktop.click("Export", "button")
        desktop.click("Gems and saw planes (OBJ)", "label")
        desktop.click("Export…", "button")
        desktop.choose_file("Export As", desktop.home / "gem.obj")
        desktop.wait_for_text("Exported")
        reach = max(sum(abs(float(word)) for word in line.split()[1:]) for line in
                    (desktop.home / "gem.obj").read_text().splitlines() if line.startswith("v "))
        self.assertAlmostEqual(reach, 0.006, 8)

        desktop.click("Section")
        desktop.click("Place Inclusions by Clicking")
        desktop.click_at(x + width / 2, y + height / 2)
        self.wait_for_value("Diameter", "0.48 mm")
        project = self.save()
        self.assertEqual((project["version"], len(project["scan"]["balls"])), (3, 1))

        self.open("slab.svg", svg(polygon(SLAB)).encode())
        desktop.click("Import", "button")
        desktop.find("Vertices", "tab")

    def test_typing_the_length_that_is_shown_sizes_the_stone(self):
        self.desktop.launch()
        for text in ("12", "12 mm"):
            self.open("rough.stl", solids.stl(solids.octahedron(6)))
            if text != "12":
                self.desktop.click("Discard", "button")
            self.wait_for_value("Weight", "Unknown")
            self.enter("Greatest Length", text)
            self.wait_for_value("Weight", "5.069 ct")
            self.desktop.wait(lambda: "no unit" not in str(self.desktop.labels()), "no notice")

    def scale_bar(self):
        """A digest of the pixels in its corner."""
        x, y, _, height = self.desktop.box(self.desktop.find("Solid Stone"))
        return self.desktop.run("import", "-silent", "-window", "root", "-crop",
                                f"150x50+{x}+{y + height - 55}", "-format", "%#", "info:")

    def test_the_scale_bar_follows_the_unit(self):
        desktop = self.desktop
        desktop.launch()
        self.open("rough.stl", solids.stl(solids.octahedron(6)))
        desktop.wait_for_text("A scan has no unit")
        bare = self.scale_bar()
        self.enter("Greatest Length", "24")
        desktop.wait(lambda: self.scale_bar() != bare, "a scale bar")
        metric = self.scale_bar()
        desktop.key("F10")
        desktop.find("Units", "label")
        desktop.key("u")
        desktop.find("Inches", "label")
        desktop.key("i")
        desktop.wait(lambda: self.scale_bar() not in (bare, metric), "another scale bar")
        switched = self.scale_bar()
        desktop.click("Solid Stone")
        self.assertEqual(self.save()["display_unit"], "in")
        desktop.kill()
        desktop.launch(desktop.home / "work.diamondcut")
        desktop.wait(lambda: self.scale_bar() == switched, "the bar of a project in inches")

    def test_the_keys_are_listed(self):
        self.desktop.launch()
        self.desktop.key("ctrl+question")
        self.desktop.click("Documents and Solving", "label")
        self.desktop.find("Solid Stone", "label")
        self.desktop.key("End", "Return")
        for title in ("Turn the stone", "With Shift, move it", "Go back to the first view"):
            self.desktop.find(title, "label")

    def test_a_solid_is_opened_under_a_presentation(self):
        desktop = self.desktop
        desktop.launch()
        editor = desktop.run("xdotool", "getactivewindow").strip()
        desktop.key("F5")
        desktop.wait_for_title("Presentation")
        shown, slide = desktop.run("xdotool", "getactivewindow").strip(), desktop.find("Slide")
        desktop.wait(lambda: slide.description().startswith("Step 1 of"), "the first slide")
        desktop.run("xdotool", "windowactivate", "--sync", editor)
        self.open("rough.stl", solids.stl(solids.octahedron(6)))
        desktop.run("xdotool", "windowactivate", "--sync", editor)
        desktop.wait_for_text("A scan has no unit")
        desktop.key("ctrl+Return")
        desktop.wait(lambda: " ct" in slide.description(), "a step in carats")
        desktop.run("xdotool", "windowactivate", "--sync", shown)
        desktop.wait_for_title("Presentation")
        desktop.key("Home")
        desktop.wait(lambda: slide.description().startswith("Step 1 of"), "the first step")
        desktop.key("Escape")
        desktop.wait_for_title("rough")


if __name__ == "__main__":
    unittest.main()
