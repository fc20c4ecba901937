"""The real window on small screens."""
import unittest

from editing import EditorTest


class SmallScreen(EditorTest):
    size = (800, 600)

    def assert_on_screen(self, name, role=None):
        x, y, width, height = self.desktop.box(self.desktop.find(name, role))
        self.assertTrue(0 <= x <= self.size[0] - width and 0 <= y <= self.size[1] - height, name)

    def test_solving_stays_on_the_screen(self):
        self.desktop.launch("--solve")
        self.skip_to_result()
        self.desktop.wait_for_text("Proved best")
        for name in ("Solve", "Main Menu", "Last Step", "Undo", "Present or Export Steps"):
            self.assert_on_screen(name, "button")
        self.assertGreater(self.canvas()[3], 260)
        self.desktop.click("Sidebar")
        self.assert_on_screen("Vertices", "tab")


class Projector(EditorTest):
    size = (1024, 768)

    def test_german_lessons_fit(self):
        desktop = self.desktop
        desktop.run("localedef", "-i", "de_DE", "-f", "UTF-8", desktop.home / "de_DE.UTF-8")
        desktop.launch(env={"LC_ALL": "de_DE.UTF-8", "LOCPATH": str(desktop.home)})
        desktop.key("ctrl+l")
        desktop.wait_for_text("Lektion 1 von")
        desktop.key("F5")
        for number in range(1, 10):
            scene = desktop.find("Szene")
            desktop.wait(lambda: tuple(scene.window.extents()[2:]) == self.size, "the whole screen")
            desktop.wait(lambda: scene.extents()[3] > 250, f"room for scene {number}")
            desktop.key("alt+Right")


if __name__ == "__main__":
    unittest.main()
