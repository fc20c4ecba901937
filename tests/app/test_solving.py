"""The main job in the real window: open, solve, stop and export."""
import json
import re
import unittest
import xml.etree.ElementTree as ElementTree

from editing import SLAB, EditorTest, polygon, svg
from harness import BUILD, SOURCE


class Solving(EditorTest):
    def export(self, kind, name):
        path = self.desktop.home / name
        self.desktop.click("Export", "button")
        self.desktop.wait_for_title("Export")
        self.desktop.click(kind, "label")
        self.desktop.click("Export…", "button")
        self.desktop.choose_file("Export As", path)
        self.desktop.wait_for_text(f"Exported “{name}”")
        return path

    def launch_long_run(self):
        """The published model of a spiral, with thousands of breakpoints, is beyond Cbc."""
        project = json.loads((SOURCE / "data/examples/spiral.diamondcut").read_text())
        project["options"].update(method="vertex-addition", breakpoint_width=0.03, time_limit=600)
        self.desktop.launch(self.desktop.write("long.diamondcut", json.dumps(project)), "--solve")

    def test_first_launch(self):
        self.desktop.launch()
        self.desktop.wait_for_title("Notched Stone")
        self.desktop.wait_for_text("Side Profile")
        self.assertFalse(self.is_enabled("Export"))
        self.desktop.click("Solve", "button")
        self.desktop.click("First Step")
        self.desktop.wait_for_text("Replaying the solve")
        self.assertFalse([text for text in self.desktop.labels() if "Proved best" in text])
        self.skip_to_result()
        self.desktop.wait_for_text("Vertex addition on Cbc")
        self.desktop.wait_for_text("Proved best within 0.1%")
        self.desktop.key("ctrl+q")
        self.assertEqual(self.desktop.wait_for_exit(), 0)

    def test_open_solve_export(self):
        desktop = self.desktop
        desktop.launch()
        desktop.key("ctrl+o")
        desktop.choose_file("Open File", desktop.write("slab.svg", svg(polygon(SLAB))))
        desktop.click("Import", "button")
        desktop.wait_for_title("slab")
        desktop.key("ctrl+shift+o")
        tile = desktop.write("tile.csv", "x,y\n0,0\n2,0\n2,1\n0,1\n")
        desktop.choose_file("Choose a Diamond", tile)
        desktop.click("Import", "button")
        desktop.wait_for_text("tile")
        desktop.click("Solve", "button")
        desktop.wait_for_text("Vertex addition on Cbc")
        desktop.wait_for_text("Proved best within 0.0001%")  # as the live fit had proved
        desktop.wait_for_text("80.00 × 40.00 mm")

        plan = self.export("Annotated plan (SVG)", "plan.svg")
        stone = json.loads(desktop.run(BUILD / "diamondcut-cli", "inspect", plan, "--json"))
        self.assertAlmostEqual(stone["width"], 100, 4)
        self.assertAlmostEqual(stone["height"], 40, 4)

        root = ElementTree.parse(self.export("Cut file (SVG)", "cuts.svg")).getroot()
        self.assertEqual(root.get("width"), root.get("viewBox").split()[2] + "mm")
        cuts = root.findall(".//{*}g[@id='cuts']/{*}path")
        self.assertEqual(len(cuts), 1)
        numbers = [float(word) for word in re.findall(r"-?[\d.]+", cuts[0].get("d"))]
        self.assertAlmostEqual(max(numbers[0::2]) - min(numbers[0::2]), 80, 2)
        self.assertAlmostEqual(max(numbers[1::2]) - min(numbers[1::2]), 40, 2)

    def test_failed_export_says_so(self):
        self.launch_with(SLAB, "--solve")
        self.desktop.click("Export", "button")
        self.desktop.click("Export…", "button")
        self.desktop.choose_file("Export As", "/proc/plan.svg")
        self.desktop.wait_for_title("Could Not Export")
        self.desktop.wait_for_text("/proc/plan.svg")

    def test_a_cut_file_is_not_named_like_a_plan(self):
        self.launch_with(SLAB, "--solve")
        self.desktop.click("Export", "button")
        self.desktop.click("Cut file (SVG)", "label")
        self.desktop.click("Export…", "button")
        self.desktop.wait(lambda: any(widget.role() == "text box"
                                      and widget.text() == "stone cuts.svg"
                                      for widget in self.desktop.widgets()), "the name")

    def test_no_fit_names_the_rule(self):
        self.launch_with(SLAB)
        self.desktop.click("Rules", "tab")
        self.enter("Margin", 30)
        self.desktop.wait_for_text("Nothing fits")
        self.desktop.wait_for_text("lower the margin")
        self.enter("Margin", 0)
        self.enter("Smallest Size", 50)
        self.desktop.wait_for_text("lower the smallest size on")

    def test_print_to_file(self):
        self.launch_with(SLAB, "--solve")
        self.desktop.wait_for_text("Proved best")
        self.desktop.key("ctrl+p")
        self.desktop.wait_for_title("Print")
        printed = self.desktop.home / "output.pdf"
        self.desktop.click("Print to File")
        self.desktop.click("_Print Print")  # as GTK names its own button
        self.desktop.wait(
            lambda: "100.00 × 40.00 mm" in self.desktop.run("pdftotext", printed, "-"), "the print")

    def test_long_run(self):
        desktop = self.desktop
        self.launch_long_run()
        desktop.wait_for_text("Cbc is taking a while")
        self.assertFalse(self.is_enabled("Export"))
        desktop.wait_for_text("s of at most 600 s")
        desktop.click("Stop", "button")
        desktop.wait_for_text("stopped after")
        self.assertIn(re.search(r"uses (.*%) of", desktop.wait_for_text("uses"))[1],
                      desktop.labels())
        desktop.wait_for_text("mm²")
        self.assertTrue(desktop.find("Canvas").has("focused"))
        self.assertTrue(self.is_enabled("Export"))

        desktop.key("ctrl+Return", "ctrl+Return")
        desktop.click("Use Fast Search")
        desktop.wait_for_text("Fast search, in")
        desktop.wait_for_text("Proved best")

    def test_edit_and_close_in_mid_solve(self):
        desktop = self.desktop
        self.launch_long_run()
        desktop.wait_for_text("Solving…")
        desktop.key("Home", "Right")
        desktop.wait_for_text("Fast search")
        desktop.key("ctrl+z", "ctrl+Return")
        desktop.wait_for_text("Solving…")
        desktop.key("ctrl+w")
        self.assertEqual(desktop.wait_for_exit(), 0)


class Several(EditorTest):
    def test_pin_move_and_solve_the_rest(self):
        desktop = self.desktop
        self.launch_with(SLAB)
        desktop.click("Rules", "tab")
        self.enter("Diamonds", 2)
        self.enter("Kerf", 2)
        self.enter("Margin", 1)
        desktop.click("Plan", "tab")
        desktop.wait_for_text("2 diamonds")
        desktop.wait_for_text("38.00 × 38.00 mm")
        desktop.click("Pin Diamond 2")
        desktop.find("Unpin Diamond 2")
        desktop.key("m", "End")
        self.enter("Size", 20)
        self.enter("Centre x", 50)
        desktop.wait_for_text("37.00 × 37.00 mm")

        desktop.drag(self.at(50, 20), self.at(20, 20))
        desktop.wait_for_text("38.00 × 38.00 mm")
        project = self.save()
        self.assert_outline([project["pinned"][0]["offset"]], [(20, 20)])
        self.assertEqual((project["rules"]["kerf"], project["rules"]["margin"]), (2, 1))

        desktop.drag(self.at(20, 20), self.at(20, -15))
        desktop.wait_for_text("Diamond 2 crosses")
        self.assertFalse(self.is_enabled("Export"))
        desktop.click("Unpin All")
        desktop.wait_for_text("2 diamonds")

    def test_compare_with_greedy(self):
        desktop = self.desktop
        self.launch_with([(0, 0), (100, 0), (100, 60), (0, 60)])
        desktop.click("Rules", "tab")
        self.enter("Diamonds", 3)
        desktop.key("ctrl+Return")
        self.skip_to_result()
        desktop.wait_for_text("Greedy vertex addition, then moved together")
        desktop.click("Compare with Greedy")
        desktop.wait_for_text("from placing them together")
        desktop.wait_for_text("a yield of 93.3%")  # squares of 60, 40 and 20

    def test_the_dearer_shape_is_cut(self):
        desktop = self.desktop
        self.launch_with([(0, 0), (40, 0), (40, 40), (0, 40)])
        desktop.click("Add Another Shape to Choose From")
        desktop.wait_for_text("Placed")
        desktop.wait_for_text("100.0%")
        self.enter("Price", 2)
        desktop.click("Plan", "tab")
        desktop.wait_for_text("Value 251")
        self.assertIn("Round", desktop.labels())  # with no angle


if __name__ == "__main__":
    unittest.main()
