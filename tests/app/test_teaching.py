"""The timeline, the presentation, the step exports and the lessons, in the real window."""
import re
import unittest
import xml.etree.ElementTree as ElementTree

from harness import WindowTest

SVG = "{http://www.w3.org/2000/svg}"
# Each lesson, and words that it shows only once it has been computed.
LESSONS = {
    "A Stone as Half-Planes": "describe it exactly",
    "Scale Against Angle": "a trap",
    "The Weighted Average": "the same shape turned",
    "Breakpoints and the Bound": "the model proves",
    "Why a Notch Breaks It": "The half-planes keep only",
    "Vertex Addition": "is proved best",
    "Greedy Placement": "The plan has 5 diamonds",
    "Master and Slave": "over greedy placement",
    "Simultaneous Against Greedy": "more area",
}
MNEMONICS = {"Export Steps as PDF…": "d", "Export Steps as Animated SVG…": "a",
             "Save This Step’s Model as LP…": "m"}
PLAYED = ("Vertex Addition", "Greedy Placement", "Master and Slave")


class TeachingTest(WindowTest):
    def counter(self):
        """The step shown, and how many there are."""
        return tuple(map(int, re.findall(r"\d+", self.desktop.wait_for_text("Step "))))

    def wait_for_step(self, number):
        self.desktop.wait_for_text(f"Step {number} of")

    def point(self, name, across, role=None):
        x, y, width, height = self.desktop.box(self.desktop.find(name, role))
        return x + across * width, y + height / 2

    def choose(self, item):
        def menu_is_open():
            if item in self.desktop.labels():
                return True
            # A click closes a menu that a Return meant for the last file chooser has opened.
            self.desktop.click("Present or Export Steps")
            self.desktop.run("xdotool", "sleep", 0.5)
            return False
        self.desktop.wait(menu_is_open, "the menu")
        self.desktop.key(MNEMONICS[item])

    def save(self, item, title, name):
        path = self.desktop.home / name
        self.choose(item)
        self.desktop.choose_file(title, path)
        self.desktop.wait(path.exists, name)
        return path


class Timeline(TeachingTest):
    def setUp(self):
        super().setUp()
        self.desktop.launch("--solve")
        self.desktop.wait_for_text("Step ")
        self.desktop.click("Last Step")
        self.desktop.wait_for_text("is proved best")
        self.total = self.counter()[1]

    def test_step_scrub_and_play(self):
        desktop = self.desktop
        desktop.click("First Step")
        self.wait_for_step(1)
        desktop.wait_for_text("constraints")
        desktop.click("Next Step")
        self.wait_for_step(2)
        desktop.click("Previous Step")
        self.wait_for_step(1)

        desktop.drag(self.point("Step", 0.25, "slider"), self.point("Step", 0.5, "slider"))
        desktop.wait(lambda: abs(self.counter()[0] / self.total - 0.5) < 0.12, "the middle step")
        desktop.key("Home")
        self.wait_for_step(1)
        desktop.key("Right", "Right", "Right", "Left")
        self.wait_for_step(3)

        desktop.click_at(*self.point("Plot of the bound and the best fit", 0.98))
        self.wait_for_step(self.total)
        desktop.click("Play")
        desktop.click("Pause")
        desktop.find("Play")
        self.assertLess(self.counter()[0], self.total)
        desktop.click("Speed")
        desktop.find("8×")
        desktop.key("End", "Return")
        desktop.click("Play")
        self.wait_for_step(self.total)

    def test_the_whole_run_is_a_click_away(self):
        desktop = self.desktop
        desktop.click("Whole Run", "label")
        desktop.wait(lambda: self.counter()[1] > self.total, "more steps")
        desktop.click("Whole Run", "label")
        desktop.wait(lambda: self.counter()[1] == self.total, "the winner's steps")

    def test_present(self):
        desktop = self.desktop
        desktop.key("F5")
        desktop.wait_for_title("Presentation")
        slide = desktop.find("Slide")
        desktop.wait(lambda: tuple(slide.extents()[2:]) == self.size, "the whole screen")
        for key, step in (("Home", 1), ("Next", 2), ("Right", 3), ("Prior", 2)):
            desktop.key(key)
            desktop.wait(lambda: slide.description().startswith(f"Step {step} of"), f"slide {step}")
        desktop.key("Escape")
        self.wait_for_step(2)

    def test_export(self):
        desktop = self.desktop
        pdf = self.save("Export Steps as PDF…", "Export Steps", "steps.pdf")
        pages = desktop.run("pdftotext", pdf, "-").split("\f")[:-1]
        self.assertEqual(len(pages), min(self.total, 60))
        self.assertIn("proved best", " ".join(pages[-1].split()))

        svg = self.save("Export Steps as Animated SVG…", "Export Steps", "steps.svg")
        root = ElementTree.parse(svg).getroot()
        self.assertIsNotNone(root.find(f".//{SVG}animateTransform"))
        words = [text.text for text in root.iter(f"{SVG}text")]
        self.assertIn(f"Step {self.total} of {self.total}", words)
        desktop.run("rsvg-convert", svg, "-o", desktop.home / "steps.png")

        desktop.click("First Step")
        self.wait_for_step(1)
        constraints = int(re.search(r"(\d+) constraints", desktop.wait_for_text("Model: "))[1])
        model = self.save("Save This Step’s Model as LP…", "Save Model", "step.lp").read_text()
        rows = model.split("Subject To")[1].split("Bounds")[0]
        self.assertEqual(rows.count(":"), constraints)

    def test_failed_export_is_reported(self):
        link = self.desktop.home / "link.pdf"
        link.symlink_to(self.desktop.home / "missing" / "steps.pdf")
        self.choose("Export Steps as PDF…")
        self.desktop.choose_file("Export Steps", link)
        self.desktop.click("Replace", "label")
        self.desktop.wait_for_text("Could Not Save the File")


class Presenting(TeachingTest):
    def test_f5_solves_first(self):
        self.desktop.launch()
        self.desktop.key("F5")
        self.desktop.wait_for_title("Presentation")
        slide = self.desktop.find("Slide")
        self.desktop.wait(lambda: slide.description().startswith("Step 1 of"), "the first slide")


class Lessons(TeachingTest):
    size = (1024, 600)

    def setUp(self):
        super().setUp()
        self.desktop.launch()
        self.desktop.key("ctrl+l")
        self.desktop.wait_for_title("Lessons")

    def open(self, title):
        self.desktop.click(title, "list item")
        self.desktop.wait_for_text(f"Lesson {list(LESSONS).index(title) + 1} of")
        if title in PLAYED:
            self.desktop.wait_for_text("Step ")
            self.desktop.click("Last Step")
        return self.desktop.wait_for_text(LESSONS[title])

    def find_tip(self):
        """The tip of the notch is at (67, 42) on a page that is 140.4 wide about (60.5, 48.5)."""
        x, y, width, height = self.desktop.box(self.desktop.find("Scene"))
        zoom = min((width - 20) / 140.4, (height - 20) / 108.4)
        return (x + width / 2 + 6.5 * zoom, y + height / 2 - 6.5 * zoom), zoom

    def wait_for_change(self, title, before):
        self.desktop.wait(lambda: self.desktop.wait_for_text(LESSONS[title]) != before, "a change")

    def test_every_lesson_runs_on_a_small_screen(self):
        for title in LESSONS:
            self.open(title)
            width, height = self.desktop.find("Scene").window.extents()[2:]
            self.assertLessEqual(width, self.size[0], title)
            self.assertLessEqual(height, self.size[1], title)
        self.desktop.wait_for_text(f"Lesson {len(LESSONS)} of {len(LESSONS)}")

    def test_sliders_and_plot(self):
        self.open("The Weighted Average")
        self.desktop.click("Weight α", "slider")
        self.desktop.key("End")
        self.desktop.wait_for_text("θ = 0.0°, at f = 1.000")
        self.desktop.click_at(*self.point("Plot", 0.02))
        self.desktop.wait_for_text("α = 0.00 and φ = 90°")
        self.desktop.click("Spread φ", "slider")
        self.desktop.key("Home")
        self.desktop.wait_for_text("θ = 15.0°, at f = 1.000")

    def test_edit_reset_and_open_in_editor(self):
        desktop, title = self.desktop, "Why a Notch Breaks It"
        first = self.open(title)
        tip, zoom = self.find_tip()
        desktop.drag(tip, (tip[0] - 8 * zoom, tip[1] + 47 * zoom))
        desktop.wait_for_text("The stone is convex")
        desktop.click("Reset Scene")
        desktop.wait_for_text(first)

        desktop.click_at(*tip)
        desktop.key("Tab", "shift+Down")
        desktop.wait(lambda: "Vertex 6 of 6" in desktop.find("Scene").description(), "vertex 6")
        self.wait_for_change(title, first)
        desktop.click("Open in Editor")
        desktop.wait(lambda: "Lessons" not in desktop.title(), "the editor")
        desktop.find("Solve")

    def test_tab_leaves_the_list_without_changing_the_lesson(self):
        desktop = self.desktop
        before = desktop.wait_for_text("describe it exactly")
        desktop.key("Tab", "shift+Right", "shift+Right", "shift+Down")
        desktop.wait_until_gone(before)
        self.assertIn("Lesson 1 of 9", desktop.labels())
        desktop.key("shift+Tab", "Down")
        desktop.wait_for_text("Lesson 2 of 9")
        desktop.key("shift+Tab", "alt+Right")
        desktop.wait_for_text("Lesson 3 of 9")

    def test_keys_play_while_the_list_has_the_focus(self):
        self.open("Vertex Addition")
        self.desktop.click("Vertex Addition", "list item")
        self.desktop.key("Home", "Right", "period")
        self.wait_for_step(3)
        self.desktop.key("space")
        self.desktop.find("Pause")
        self.desktop.key("Down")
        self.desktop.wait_for_text("Lesson 7 of")

    def test_present_with_a_remote(self):
        desktop = self.desktop
        self.open("Vertex Addition")
        desktop.key("F5")
        desktop.find("End Presentation")
        total = self.counter()[1]
        desktop.key("Left", "Prior")
        self.wait_for_step(total - 2)
        desktop.key("Right")
        self.wait_for_step(total - 1)
        desktop.key("Next")
        self.wait_for_step(total)
        desktop.wait(lambda: desktop.key("Next") or "Greedy Placement" in desktop.labels(),
                     "the next lesson")
        desktop.key("Escape")
        desktop.wait_for_text("Lesson 7 of")

    def test_arrows_step_after_a_drag(self):
        desktop = self.desktop
        self.open("Vertex Addition")
        desktop.key("F5")
        desktop.find("End Presentation")
        place = desktop.find("Scene").description()
        tip, zoom = self.find_tip()
        desktop.drag(tip, (tip[0] + 3 * zoom, tip[1]))
        desktop.wait(lambda: desktop.find("Scene").description() != place, "the drag")
        desktop.wait(lambda: desktop.key("End") or "proved best" in " ".join(desktop.labels()))
        place = desktop.find("Scene").description()
        desktop.key("Home", "Right", "Right")
        self.wait_for_step(3)
        self.assertEqual(desktop.find("Scene").description(), place)
        desktop.key("ctrl+z")
        desktop.wait(lambda: "67.0 and 42.0" in desktop.find("Scene").description(), "the undo")

    def test_page_down_works_the_slider(self):
        desktop = self.desktop
        for edge in (1, 2):
            desktop.key("Next")
            desktop.wait_for_text(f"Edge {edge} asks")
        desktop.wait(lambda: desktop.key("Next") or "Lesson 1 of 9" not in desktop.labels())

    def handout(self, name):
        desktop, path = self.desktop, self.desktop.home / name
        desktop.click("Export Handout")
        desktop.find("Handout with Six to a Page…", "label")
        desktop.key("s")
        desktop.choose_file("Export Handout", path)
        desktop.wait(path.exists, name)
        return desktop.run("pdftotext", path, "-")

    def test_a_handout_waits_for_the_last_step(self):
        self.desktop.click("Vertex Addition", "list item")
        text = self.handout("steps.pdf")
        steps = re.findall(r"Step (\d+) of (\d+)", text)
        self.assertGreater(len(steps), 8)
        self.assertEqual({total for _, total in steps}, {str(len(steps))})
        self.assertLessEqual(text.count("\f"), 3)

    def test_a_lesson_without_steps_has_a_handout(self):
        self.open("The Weighted Average")
        self.assertIn("The Weighted Average", self.handout("average.pdf"))

    def test_closing_in_mid_solve(self):
        self.desktop.click("Master and Slave", "list item")
        self.desktop.wait_for_text("Step ")
        self.desktop.key("ctrl+w")
        self.desktop.find("Solve")
        self.desktop.key("ctrl+q")
        self.assertEqual(self.desktop.wait_for_exit(), 0)


if __name__ == "__main__":
    unittest.main()
