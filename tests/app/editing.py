"""What the tests of the editor's window share."""
import json
import math

from harness import WindowTest

FIT_MARGIN = (84, 52)  # pixels that the canvas leaves around a fitted drawing
EMPTY_PAGE = [(0, 0), (120, 80)]
SLAB = [(0, 0), (100, 0), (100, 40), (0, 40)]


def svg(body, width=200, height=100):
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
            f'viewBox="0 0 {width} {height}">{body}</svg>')


def polygon(points):
    return '<polygon points="%s"/>' % " ".join(f"{x},{y}" for x, y in points)


class EditorTest(WindowTest):
    def launch_with(self, points, *arguments):
        """Opens a stone, with a square for the diamond unless solving starts at once."""
        self.desktop.launch(self.desktop.write("stone.svg", svg(polygon(points))), *arguments)
        self.desktop.wait_for_title("stone")
        if not arguments:
            self.desktop.click("Princess")
        self.note_view(points)

    def start_empty(self):
        self.desktop.launch()
        self.desktop.key("ctrl+n")
        self.desktop.wait_for_text("Click around the stone")
        self.note_view(EMPTY_PAGE)

    def click_along(self, points):
        for point in points:
            self.desktop.click_at(*self.at(*point))

    def click_around(self, points):
        self.click_along([*points, points[0]])
        self.desktop.wait_for_text("Drag a vertex")

    def skip_to_result(self):
        self.desktop.click("Skip to Result", "label")

    def copies(self):
        return list(self.desktop.home.glob(".local/state/diamondcut/recovery/*.diamondcut"))

    def canvas(self):
        return self.desktop.box(self.desktop.find("Canvas"))

    def note_view(self, points):
        """Works out where the page lies, for a canvas that is fitted to these points."""
        x, y, width, height = self.canvas()
        low, high = ([pick(axis) for axis in zip(*points)] for pick in (min, max))
        self.zoom = min((room - 2 * margin) / (b - a)
                        for room, margin, a, b in zip((width, height), FIT_MARGIN, low, high))
        self.origin = (x + width / 2 - self.zoom * (low[0] + high[0]) / 2,
                       y + height / 2 - self.zoom * (low[1] + high[1]) / 2)

    def at(self, x, y):
        return self.origin[0] + x * self.zoom, self.origin[1] + y * self.zoom

    def enter(self, name, text, role="spin button"):
        """Types over what an entry holds."""
        entry = self.desktop.find(name, role)
        x, y, _, height = self.desktop.box(entry)
        self.desktop.click_at(x + 12, y + height / 2)
        self.desktop.key("ctrl+a")
        self.desktop.type(str(text))
        self.desktop.key("Return")

    def wait_for_value(self, name, text, role="spin button"):
        self.desktop.wait(lambda: self.desktop.find(name, role).text() == text, f"{name} = {text}")

    def is_enabled(self, name):
        return self.desktop.find(name, "button").has("sensitive")

    def save(self):
        """Saves the document, and returns what its file holds."""
        path = self.desktop.home / "work.diamondcut"
        self.desktop.wait_for_title("•")
        self.desktop.key("ctrl+s")
        if not path.exists():
            self.desktop.choose_file("Save As", path.with_suffix(""))
        self.desktop.wait(lambda: self.desktop.title() == "work – Diamondcut", "the save")
        return json.loads(path.read_text())

    def assert_outline(self, outline, expected, pixels=1.5):
        self.assertEqual(len(outline), len(expected), outline)
        for point, wanted in zip(outline, expected):
            self.assertLess(math.dist(point, wanted), pixels / self.zoom, outline)
