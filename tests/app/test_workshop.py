"""An order, its saw cuts and its cut file, in the real window."""
import unittest

import ezdxf

from editing import SLAB, EditorTest


class Workshop(EditorTest):
    size = (1280, 1000)

    def test_an_order_is_sawn_and_exported(self):
        desktop = self.desktop
        self.launch_with(SLAB)
        desktop.click("Round")
        desktop.click("Stock Size", "label")
        desktop.wait_for_text("30 mm")
        desktop.key("End", "Return")
        self.wait_for_value("Stock Length", "30 mm")
        self.enter("Stock Length", "25")
        desktop.click("Rules", "tab")
        desktop.click("As Many as Fit", "label")
        desktop.click("Straight Saw Cuts", "label")
        self.enter("Kerf", "1")
        desktop.wait_for_text("3 saw cuts")
        desktop.click("Previous Cut")
        desktop.wait_for_text("Cut 3 of 3")
        desktop.click("Next Cut")
        desktop.click("Next Cut")
        desktop.wait_for_text("Cut 1 of 3")
        project = self.save()
        self.assertEqual((project["version"], project["rules"]["saw"], project["rules"]["min_size"],
                          project["cuts"][0]["size"]), (2, True, 0, 25))

        desktop.click("Shapes", "tab")
        desktop.wait(lambda: "25 mm 1 – 4" in " ".join(desktop.labels()), "the order's row")

        desktop.click("Export", "button")
        desktop.click("Cut file (DXF)", "label")
        desktop.click("True Circles and Arcs", "label")
        desktop.click("Offset by Half the Kerf", "label")
        desktop.wait_for_text("0.500 mm outside")
        desktop.click("Export…", "button")
        desktop.choose_file("Export As", desktop.home / "cuts.dxf")
        desktop.wait_for_text("Exported")
        self.assertEqual([round(circle.dxf.radius, 6) for circle in
                          ezdxf.readfile(desktop.home / "cuts.dxf").modelspace()], [13] * 4)

        desktop.click("Move Diamonds (M)")
        self.note_view(SLAB)
        first = project["plan"]["diamonds"][0]["offset"]
        desktop.drag(self.at(*first), self.at(50, 20))
        self.assertAlmostEqual(self.save()["pinned"][0]["scale"], 2.5)


if __name__ == "__main__":
    unittest.main()
