"""A private desktop for tests of the real window: Xvfb, a window manager, a session bus and a home.

Input is real pointer and key input, sent by xdotool. Widgets are found and read through the
accessibility tree, as a screen reader would, so a control without a name cannot be tested.
"""
import os
import shutil
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from gi.repository import Gio, GLib

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("DC_BUILD_DIR", SOURCE / "build"))
PATIENCE = 90  # seconds; a condition that holds costs none of them

ROOT = ("org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root")
STATES = {"checked": 4, "focused": 12, "pressed": 20, "selected": 23, "sensitive": 24}

# A bus that starts no services, so that no portal or daemon of the machine joins in.
BUS_CONFIG = """<busconfig><type>session</type><listen>unix:dir={folder}</listen>
<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>
</policy></busconfig>"""
# No bindings: they would grab input, and keys could then overtake the clicks before them.
OPENBOX_CONFIG = """<openbox_config xmlns="http://openbox.org/3.4/rc"><keyboard/><mouse/>
</openbox_config>"""


class Widget:
    """One node of the accessibility tree, in the top-level window `window`."""

    def __init__(self, desktop, address, window=None):
        self.desktop, self.address, self.window = desktop, tuple(address), window or self

    def call(self, interface, method, arguments=None):
        return self.desktop.bus.call_sync(*self.address, interface, method, arguments, None,
                                          Gio.DBusCallFlags.NONE, PATIENCE * 1000, None).unpack()[0]

    def property(self, name, interface="Accessible"):
        return self.call("org.freedesktop.DBus.Properties", "Get",
                         GLib.Variant("(ss)", ("org.a11y.atspi." + interface, name)))

    def name(self):
        """As it is read, without the characters that only steer line breaks."""
        return self.property("Name").replace("\u00a0", " ").replace("\u2060", "")

    def description(self):
        return self.property("Description")

    def role(self):
        return self.call("org.a11y.atspi.Accessible", "GetRoleName")

    def text(self):
        """The contents of an entry or a label."""
        whole = GLib.Variant("(ii)", (0, self.property("CharacterCount", "Text")))
        return self.call("org.a11y.atspi.Text", "GetText", whole)

    def has(self, state):
        return bool(self.call("org.a11y.atspi.Accessible", "GetState")[0] >> STATES[state] & 1)

    def children(self):
        return self.call("org.a11y.atspi.Accessible", "GetChildren")

    def walk(self):
        yield self
        for child in self.children():
            yield from Widget(self.desktop, child, self.window).walk()

    def extents(self):
        """x, y, width and height within its window."""
        return self.call("org.a11y.atspi.Component", "GetExtents", GLib.Variant("(u)", (1,)))


class Desktop:
    """Use as a context manager, or call close()."""

    def __init__(self, size=(1280, 860)):
        self.home = Path(tempfile.mkdtemp(prefix="diamondcut-"))
        self.processes, self.app = [], None
        self.log = self.home / "log"
        self.env = {
            "PATH": os.environ["PATH"], "HOME": str(self.home), "LC_ALL": "C.UTF-8",
            "XDG_RUNTIME_DIR": str(self.home), "GSETTINGS_BACKEND": "keyfile",
            "GDK_BACKEND": "x11", "GSK_RENDERER": "cairo", "GDK_DEBUG": "gl-disable",
            "G_DEBUG": "fatal-criticals", "GIO_USE_VFS": "local", "ADW_DISABLE_PORTAL": "1",
        }
        self.write(".config/gtk-4.0/settings.ini",
                   "[Settings]\ngtk-enable-animations=false\ngtk-cursor-blink=false\n"
                   "gtk-font-name=Cantarell 11\ngtk-hint-font-metrics=true\n"
                   "gtk-print-backends=file\n")
        try:
            self._start_services(size)
        except BaseException:
            self.close()
            raise

    def _start_services(self, size):
        screen = "%dx%dx24" % size
        self.env["DISPLAY"] = ":" + self._announce(
            ["Xvfb", "-displayfd", "1", "-screen", "0", screen, "-nolisten", "tcp", "-noreset"])
        config = self.write("bus.conf", BUS_CONFIG.format(folder=self.home))
        address = self._announce(["dbus-daemon", f"--config-file={config}", "--print-address"])
        for bus in ("DBUS_SESSION", "DBUS_SYSTEM", "AT_SPI"):
            self.env[bus + "_BUS_ADDRESS"] = address
        self.bus = Gio.DBusConnection.new_for_address_sync(
            address, Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT
            | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION, None, None)
        self.spawn(["/usr/libexec/at-spi2-registryd"])
        ready = self.home / "openbox-ready"
        self.spawn(["openbox", "--config-file", self.write("openbox.xml", OPENBOX_CONFIG),
                    "--startup", f"touch {ready}"])
        self.wait(ready.exists, "the window manager")
        self.wait(lambda: Widget(self, ROOT).role(), "the accessibility registry")

    def _announce(self, command):
        """Starts a server, and returns the line in which it says where it listens."""
        with self.spawn(command, stdout=subprocess.PIPE).stdout as output:
            return output.readline().decode().strip()

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.close()

    def close(self):
        for process in reversed(self.processes):
            process.send_signal(signal.SIGKILL if process is self.app else signal.SIGTERM)
            process.wait()
        shutil.rmtree(self.home, ignore_errors=True)

    def write(self, name, text):
        """Writes a file below the home folder, and returns its path."""
        path = self.home / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def spawn(self, command, env=None, **options):
        options.setdefault("stdout", subprocess.DEVNULL)
        options.setdefault("stderr", subprocess.DEVNULL)
        process = subprocess.Popen([str(word) for word in command], cwd=self.home,
                                   env={**self.env, **(env or {})}, **options)
        self.processes.append(process)
        return process

    def run(self, *command):
        return subprocess.run([str(word) for word in command], env=self.env, check=True,
                              capture_output=True, text=True, timeout=PATIENCE).stdout

    def launch(self, *arguments, program=BUILD / "diamondcut", env=None):
        """Starts the application and waits for its window. For other styles, set
        ADW_DEBUG_COLOR_SCHEME=prefer-dark or ADW_DEBUG_HIGH_CONTRAST=1 in `env`."""
        with self.log.open("w") as log:
            self.app = self.spawn([program, *arguments], env, stderr=log)
        self.wait(lambda: self.windows() and self.title(), "the window")

    def kill(self):
        """Ends the application as a crash would."""
        app, self.app = self.app, None
        app.kill()
        app.wait()

    def wait_for_exit(self):
        app, self.app = self.app, None
        return app.wait(PATIENCE)

    def wait(self, condition, what="a condition"):
        """Returns the condition's first true value. Fails at once if the application crashes."""
        deadline = time.monotonic() + PATIENCE
        while True:
            try:
                value = condition()
                if value:
                    return value
            except (GLib.Error, subprocess.CalledProcessError):
                pass  # a widget or a window went away while it was being read
            if self.app and self.app.poll():
                raise AssertionError(f"the application ended with {self.app.returncode} while "
                                     f"waiting for {what}:\n{self.log.read_text()}")
            if time.monotonic() > deadline:
                shown = self.labels() if self.app else []
                raise AssertionError(f"gave up waiting for {what}; the window shows {shown}")
            time.sleep(0.05)

    # Reading the screen.

    def title(self):
        """Of the window that has the keyboard."""
        return self.run("xdotool", "getactivewindow", "getwindowname").strip()

    def wait_for_title(self, part):
        self.wait(lambda: part in self.title(), f"a window called {part!r}")

    def windows(self):
        """The application's windows, newest first."""
        return [Widget(self, window) for application in Widget(self, ROOT).children()
                for window in reversed(Widget(self, application).children())]

    def widgets(self):
        """Those of the window that has the keyboard."""
        title = self.title()
        for window in self.windows():
            if window.name() == title or not title:
                yield from window.walk()

    def labels(self):
        return [widget.name() for widget in self.widgets() if widget.role() == "label"]

    def find(self, name, role=None):
        """Waits for a widget with exactly this accessible name."""
        def search():
            return next((widget for widget in self.widgets() if widget.name() == name
                         and role in (None, widget.role()) and widget.extents()[2] > 0), None)
        return self.wait(search, f"a widget called {name!r}")

    def wait_until_gone(self, label):
        self.wait(lambda: label not in self.labels(), f"{label!r} to go")

    def wait_for_text(self, part):
        """Waits for a label that contains `part`, and returns all of it."""
        return self.wait(lambda: next((text for text in self.labels() if part in text), None),
                         f"the text {part!r}")

    def box(self, widget):
        """x, y, width and height on the screen, once the widget has come to rest."""
        seen = []

        def at_rest():
            words = self.run("xwininfo", "-id", self.run("xdotool", "getactivewindow").strip())
            left, top, outer_width, outer_height = (
                int(words.split(key)[1].split()[0]) for key in
                ("Absolute upper-left X:", "Absolute upper-left Y:", "Width:", "Height:"))
            inner_width, inner_height = widget.window.extents()[2:]
            x, y, width, height = widget.extents()
            seen.append((left + (outer_width - inner_width) // 2 + x,
                         top + (outer_height - inner_height) // 2 + y, width, height))
            return len(seen) > 1 and seen[-1] == seen[-2]
        self.wait(at_rest, "a widget to come to rest")
        return seen[-1]

    def pixel(self, x, y):
        """Red, green and blue on the screen, from 0 to 1."""
        return [float(part) for part in self.run(
            "import", "-silent", "-window", "root", "-crop", f"1x1+{x:.0f}+{y:.0f}", "-format",
            "%[fx:r] %[fx:g] %[fx:b]", "info:").split()]

    def screenshot(self, path, window=False):
        """Saves the whole screen, or the window that has the keyboard."""
        target = self.run("xdotool", "getactivewindow").strip() if window else "root"
        self.run("import", "-silent", "-window", target, path)

    # Input.

    def key(self, *keys):
        self.run("xdotool", "key", *keys)

    def type(self, text):
        self.run("xdotool", "type", "--", text)

    def click_at(self, x, y, button=1, repeat=1):
        self.run("xdotool", "mousemove", round(x), round(y), "click", "--repeat", repeat,
                 "--delay", 1, button)

    def click(self, name, role=None):
        widget = self.find(name, role)
        self.wait(lambda: widget.has("sensitive"), f"{name!r} to be sensitive")
        x, y, width, height = self.box(widget)
        self.click_at(x + width / 2, y + height / 2)

    def drag(self, start, end, button=1, release=True):
        words = ["mousemove", *map(round, start), "mousedown", button]
        for step in range(1, 5):
            words += ["mousemove", *(round(a + (b - a) * step / 4) for a, b in zip(start, end))]
        self.run("xdotool", *words, *(["mouseup", button] if release else []))

    def copy(self, text):
        """Puts text on the clipboard."""
        self.spawn(["xclip", "-quiet", "-selection", "clipboard", self.write("clipboard", text)])
        self.wait(lambda: self.run("xclip", "-o", "-selection", "clipboard") == text, "the copy")

    def choose_file(self, title, path):
        """Answers the file chooser that has this title."""
        self.wait_for_title(title)

        def entry():
            return next((widget for widget in self.widgets()
                         if widget.role() == "text box" and widget.has("focused")), None)
        if not entry():
            self.key("ctrl+l")
        field = self.wait(entry, "the file name entry")
        self.copy(str(path))
        self.key("ctrl+a", "ctrl+v")
        self.wait(lambda: field.text() == str(path), "the file name")

        def accepted():
            # The chooser ignores Return while it is still reading the folder.
            if self.app.poll() == 0 or self.title() != title:
                return True
            self.run("xdotool", "key", "Return", "sleep", 0.5)
            return False
        self.wait(accepted, "the file chooser to close")


class WindowTest(unittest.TestCase):
    """Gives each test a fresh `self.desktop`, and fails it if the application died."""

    size = (1280, 860)

    def setUp(self):
        self.desktop = Desktop(self.size)
        self.addCleanup(self.desktop.close)

    def tearDown(self):
        if self.desktop.app:
            self.desktop.wait(self.desktop.windows, "the application to answer")
