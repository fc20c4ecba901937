"""Work that the real window must not lose."""
import json
import unittest

from editing import SLAB, EditorTest
from harness import SOURCE

POINTS = [(10, 10), (30, 10), (30, 30)]


class Keeping(EditorTest):
    def test_an_unfinished_flaw_outlives_escape_tools_and_a_crash(self):
        desktop = self.desktop
        self.launch_with(SLAB)
        self.save()
        desktop.click("Draw Flaw (F)")
        self.click_along(POINTS)
        desktop.key("Escape")
        desktop.wait_for_text("A flaw is unfinished")
        desktop.key("m", "ctrl+w")
        desktop.click("Cancel", "button")
        desktop.wait(lambda: any(len(json.loads(path.read_text()).get("unfinished_flaw", [])) == 3
                                 for path in self.copies()), "a copy")
        desktop.kill()
        desktop.launch()
        desktop.click("Restore", "button")
        desktop.click("Continue", "label")
        desktop.wait_for_text("press Enter to close")
        desktop.key("Return")
        self.assert_outline(self.save()["flaws"][0], POINTS)

    def test_a_drawn_diamond_keeps_a_tile(self):
        desktop = self.desktop
        self.launch_with(SLAB)
        desktop.click("Draw a Diamond")
        desktop.wait_for_text("Click around the diamond")
        self.click_around(POINTS)
        drawn = self.save()["cuts"][0]["outline"]
        desktop.click("Heart")
        self.assertEqual(self.save()["cuts"][0]["library_id"], "heart")
        desktop.click("Own Shape 1: Custom")
        self.assertEqual(self.save()["cuts"][0]["outline"], drawn)

    def change_on_disk(self, kerf):
        path = self.desktop.home / "work.diamondcut"
        project = json.loads(path.read_text())
        project["rules"]["kerf"] = kerf
        path.write_text(json.dumps(project))
        return path

    def test_saving_asks_about_a_changed_file(self):
        desktop = self.desktop
        self.launch_with(SLAB)
        self.save()
        desktop.click("Heart")
        path = self.change_on_disk(3)
        for answer, kerf in (("Cancel", 3), ("Replace", 0)):
            desktop.key("ctrl+s")
            desktop.wait_for_title("File Changed on Disk")
            desktop.click(answer, "button")
            if answer == "Cancel":
                desktop.wait_for_title("• work")
            desktop.wait(lambda: json.loads(path.read_text())["rules"]["kerf"] == kerf, "the file")

    def test_coming_back_offers_to_reload(self):
        desktop = self.desktop
        self.launch_with(SLAB)
        self.save()
        desktop.key("F1")
        desktop.wait_for_text("Guide to the window")
        self.change_on_disk(3)
        desktop.key("Escape")
        desktop.click("Reload", "button")
        desktop.click("Rules", "tab")
        self.wait_for_value("Kerf", "3 mm")

    def test_a_plan_outlives_its_fingerprint(self):
        project = json.loads((SOURCE / "tests/formats/projects/version-1.diamondcut").read_text())
        project["plan"]["fingerprint"] = "0" * len(project["plan"]["fingerprint"])
        self.desktop.launch(self.desktop.write("old.diamondcut", json.dumps(project)))
        self.desktop.wait_for_text("Best found")
        self.assertTrue(self.is_enabled("Export"))

    def test_a_lone_surrogate_hides_no_nesting(self):
        text = '{"a":"\\ud800"x","b":' + "[" * 200000
        self.desktop.launch(self.desktop.write("deep.diamondcut", text))
        self.assertIn("damaged", self.desktop.wait_for_text("deep.diamondcut"))

    def test_undo_brings_back_the_timeline(self):
        desktop = self.desktop
        desktop.launch("--solve")
        self.skip_to_result()
        counter = desktop.wait_for_text("Step ")
        desktop.key("Home", "Right")
        desktop.wait_until_gone(counter)
        desktop.key("ctrl+z")
        desktop.wait_for_text(counter)


if __name__ == "__main__":
    unittest.main()
