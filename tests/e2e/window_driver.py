"""Works the program's windows with real clicks and keys. It waits on what the window reports, never on the clock."""

import os
import subprocess
import time
from contextlib import contextmanager

from conftest import PROGRAM

PATIENCE_S = 240


class App:
    """A running program. With no window manager, its windows lie at the screen's top left corner."""

    def __init__(self, process, folder):
        self.process = process
        self.folder = folder
        self.cursor = (2, 2)

    def errors(self):
        return (self.folder / "stderr.txt").read_text()

    def state(self):
        path = self.folder / "ui-state.txt"
        lines = path.read_text(errors="replace").splitlines() if path.exists() else []
        return dict(line.split("\t", 1) for line in lines)

    def wait(self, condition, what):
        deadline = time.monotonic() + PATIENCE_S
        while not condition(state := self.state()):
            facts = {name: value for name, value in state.items() if not name.startswith("widget")}
            assert self.process.poll() is None, f"it exited before {what}: {self.errors()}"
            assert time.monotonic() < deadline, f"waited in vain for {what}: {facts}"
            time.sleep(0.03)
        return state

    def expect(self, fact, words):
        """Waits until the fact holds these words, and returns all that it says."""
        return self.wait(lambda state: fact in state and words in state[fact], f"{fact} to say {words!r}")[fact]

    def __getitem__(self, fact):
        return self.expect(fact, "")

    def built(self):
        state = self.wait(lambda state: state.get("build") in ("done", "failed"), "the build")
        assert state["build"] == "done", state["problem"]

    def send(self, *arguments):
        subprocess.run(["xdotool", *map(str, arguments)], check=True)

    def move(self, x, y):
        self.cursor = (round(x), round(y))
        self.send("mousemove", *self.cursor)
        self.wait(lambda state: state.get("cursor") == "%d %d" % self.cursor and state["queued"] == "0", "the cursor")

    def settle(self):
        """Events arrive in order, so once a nudge of the cursor shows, all before it has been acted on and drawn."""
        x, y = self.cursor
        self.move(x + 1, y)
        self.move(x, y)

    def place(self, name, across=0.5, down=0.5):
        """A point of the widget, after scrolling the side panel until it shows."""
        for _ in range(60):
            *box, sight = self["widget " + name].split()
            left, top, right, bottom = map(float, box)
            if sight == "shown":
                return left + (right - left) * across, top + (bottom - top) * down
            self.move(4, 250)
            self.send("click", 4 if top < 250 else 5)
            self.settle()
        raise AssertionError(f"{name} never came into sight")

    def click(self, name, across=0.5, down=0.5, button=1, settle=True):
        self.move(*self.place(name, across, down))
        # A dialog finds its size in its first frames, so aim again.
        self.settle()
        self.move(*self.place(name, across, down))
        self.send("click", button)
        if settle:
            self.settle()

    def drag(self, *points, button=1):
        self.move(*points[0])
        self.send("mousedown", button)
        for point in points[1:]:
            self.move(*point)
        self.send("mouseup", button)
        self.settle()

    def key(self, *keys):
        self.send("key", *keys)
        self.settle()

    def type(self, name, text, then="Return"):
        self.click(name)
        self.send("key", "ctrl+a")
        self.send("type", "--", text)
        self.key(then)

    def choose_file(self, path):
        self.expect("dialog", "file dialog")
        self.type("file name", str(path))

    def ended(self):
        assert self.process.wait(PATIENCE_S) == 0, self.errors()
        assert "validation:" not in self.errors(), self.errors()


@contextmanager
def running(folder, *arguments, **environment):
    """Starts the program with small windows, which are quicker to draw without a GPU."""
    (folder / "ui-state.txt").unlink(missing_ok=True)
    environment = {**os.environ, "TERRASTRIDE_UI_STATE": str(folder / "ui-state.txt"),
                   "TERRASTRIDE_UI_SCALE": "0.6", **environment}
    with open(folder / "stderr.txt", "w") as errors:
        process = subprocess.Popen([PROGRAM, *map(str, arguments)], cwd=folder, env=environment, stderr=errors,
                                   stdout=subprocess.DEVNULL)
    try:
        app = App(process, folder)
        app.wait(lambda state: "frames" in state, "the first frame")
        app.move(*app.cursor)
        yield app
    finally:
        process.kill()
        process.wait()
