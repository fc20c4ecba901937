"""Takes the screenshots in docs/images again: those named on the command line, or all."""
import sys
import time

from editing import EditorTest
from harness import SOURCE, Desktop

sys.path.append(str(SOURCE / "tests" / "cli"))
from photos import Scene  # noqa: E402

EXAMPLES = SOURCE / "data" / "examples"
DARK = {"ADW_DEBUG_COLOR_SCHEME": "prefer-dark"}


def open_example(desktop, name, *flags):
    """From the home folder, so that the window shows no other path."""
    desktop.launch(desktop.write(name, (EXAMPLES / name).read_text()), *flags)


def go_to_step(desktop, number):
    desktop.click("Last Step")
    desktop.wait_for_text("is proved best")
    desktop.click("First Step")
    for _ in range(number - 1):
        desktop.click("Next Step")


def open_lesson(desktop, title, env=None):
    desktop.launch(env=env)
    desktop.key("ctrl+l")
    desktop.wait_for_title("Lessons")
    desktop.click(title, "label")


def window(desktop):
    desktop.launch("--solve")
    go_to_step(desktop, 3)


def drawing(desktop):
    open_example(desktop, "flawed-slab.diamondcut")
    desktop.click("Vertices", "tab")
    editor = EditorTest()
    editor.desktop = desktop
    editor.note_view([(6, 6), (124, 84)])
    desktop.drag(editor.at(62, 76), editor.at(63, 88), release=False)


def several(desktop):
    open_example(desktop, "mixed-shapes.diamondcut", "--solve")
    desktop.click("Plan", "tab")
    desktop.wait_for_text("Best found")
    desktop.click("Compare with Greedy", "label")


def solid(desktop):
    open_example(desktop, "included-crystal.diamondcut", "--solve")
    desktop.wait_for_text("Best found")
    desktop.click("Turn the Plan Upright")


def import_(desktop):
    desktop.launch()
    desktop.key("ctrl+o")
    desktop.choose_file("Open File", EXAMPLES / "flawed-slab.svg")
    desktop.wait_for_title("Import Stone")


def photo(desktop):
    scene = Scene(11, stone="banded", table="wood", thickness=6, has_hole=False, radius=55,
                  centre=(148, 105), colour=(0.6, 0.3, 0.2))
    desktop.launch(scene.save(desktop.home / "slab.jpg"))
    desktop.wait_for_title("Trace a Photo")
    desktop.wait_for_text(" × ")


def order(desktop):
    photo(desktop)
    desktop.click("Use Outline", "button")
    desktop.wait_for_title("slab")
    editor = EditorTest()
    editor.desktop = desktop
    desktop.click("Oval")
    desktop.click("Stock Size", "label")
    desktop.wait_for_text("40 × 30 mm")
    desktop.key("End", "Up", "Return")
    editor.enter("At Most", 8)
    desktop.click_at(1100, 400, button=4, repeat=12)
    desktop.click("Add Another Shape to Choose From")
    editor.enter("Stock Length", 13)
    desktop.click_at(1100, 400, button=4, repeat=12)
    desktop.click("Rules", "tab")
    editor.enter("Kerf", 0.8)
    editor.enter("Margin", 1.5)
    desktop.click("Straight Saw Cuts", "label")
    desktop.click("As Many as Fit", "label")
    desktop.click("Shapes", "tab")
    desktop.wait_for_text("saw cuts")


def sawing(desktop):
    order(desktop)
    for _ in range(2):
        desktop.click("Next Cut")


def export(desktop):
    order(desktop)
    desktop.click("Export", "button")
    desktop.click("Template at true size (PDF)", "label")
    desktop.wait_for_text("The first page")


def lesson_addition(desktop):
    open_lesson(desktop, "Vertex Addition")
    go_to_step(desktop, 3)


def lesson_angle(desktop):
    open_lesson(desktop, "Scale Against Angle")
    desktop.wait_for_text("a trap")


def lesson_comparison(desktop):
    open_lesson(desktop, "Simultaneous Against Greedy", DARK)
    desktop.wait_for_text("more area")


def presentation(desktop):
    window(desktop)
    desktop.key("F5")
    desktop.wait_for_title("Presentation")


for stage in (window, drawing, several, solid, import_, photo, order, sawing, export,
              lesson_addition, lesson_angle, lesson_comparison, presentation):
    name = stage.__name__.strip("_").replace("_", "-")
    if name in sys.argv[1:] or len(sys.argv) == 1:
        with Desktop((1280, 800)) as screen:
            stage(screen)
            if stage != drawing:
                screen.run("xdotool", "mousemove", 1279, 799)
            time.sleep(1.5)
            path = SOURCE / "docs" / "images" / f"{name}.png"
            screen.screenshot(path, window=True)
            screen.run("convert", path, "-shave", "0x0" if stage == presentation else "5x5",
                       "+repage", "+dither", "-colors", 256, "-strip", f"PNG8:{path}")
