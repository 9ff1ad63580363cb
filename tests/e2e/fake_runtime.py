"""Steers the fake OpenXR runtime of tests/fake_runtime/, whose script.hpp lists the orders."""

import contextlib
import math
import subprocess
import time
from pathlib import Path
from typing import Callable, Iterator, NamedTuple, Optional

import numpy as np
from conftest import PROGRAM

MANIFEST = PROGRAM.parent / "tests" / "fake_runtime" / "fake_runtime.json"
PATIENCE_S = 240


class Entry(NamedTuple):
    time_s: float  # in the runtime's clock, which starts anew with each instance
    what: str
    detail: str


class FakeRuntime:
    """Makes itself the active runtime, with `settings` as its first orders."""

    def __init__(self, tmp_path: Path, monkeypatch, **settings) -> None:
        self.folder = tmp_path / "xr"
        self.folder.mkdir()
        self.game: Optional[subprocess.Popen] = None
        monkeypatch.setenv("XR_RUNTIME_JSON", str(MANIFEST))
        monkeypatch.setenv("FAKE_XR_FOLDER", str(self.folder))
        self.send(**settings)

    @contextlib.contextmanager
    def playing(self, *arguments) -> Iterator[subprocess.Popen]:
        """Runs `terrastride play` in the headset, and gives the process once it has drawn a frame."""
        with open(self.folder / "stderr.txt", "w") as errors:
            self.game = subprocess.Popen([PROGRAM, "play", "--display", "xr", *map(str, arguments)], stderr=errors,
                                         stdout=subprocess.DEVNULL)
        try:
            self.wait(self.frames, "the first frame")
            yield self.game
        finally:
            self.game.kill()
            self.game.wait()
        assert "validation:" not in self.errors(), self.errors()

    def errors(self) -> str:
        return (self.folder / "stderr.txt").read_text()

    def log(self, what: str) -> list[Entry]:
        path = self.folder / "log.txt"
        lines = [(line + " ").split(" ", 2) for line in path.read_text().split("\n")[:-1]] if path.exists() else []
        return [Entry(float(time_s), kind, detail.strip()) for time_s, kind, detail in lines if kind == what]

    def frames(self) -> list[Entry]:
        return self.log("frame")

    def last_frame(self) -> dict[str, int]:
        """Its XrEnvironmentBlendMode as `blend`, its count of `layers`, the first one's `flags`, and its `depth`."""
        return {key: int(value) for key, value in (pair.split("=") for pair in self.frames()[-1].detail.split())}

    def wait(self, condition: Callable[[], object], what: str) -> None:
        deadline = time.monotonic() + PATIENCE_S
        while not condition():
            assert self.game and self.game.poll() is None or condition(), f"it exited before {what}: {self.errors()}"
            assert time.monotonic() < deadline, f"waited in vain for {what}: {self.errors()}"
            time.sleep(0.03)

    def send(self, **orders) -> None:
        with open(self.folder / "orders.txt", "a", newline="\n") as file:
            file.write("".join(f"{key} {value}\n" for key, value in orders.items()))

    def order(self, **orders) -> float:
        """Sends the orders, waits until they are read, and gives the time of the last frame without them."""
        before = len(self.log("order"))
        self.send(**orders)
        self.wait(lambda: len(self.log("order")) >= before + len(orders), "the orders to be read")
        return self.log("order")[before].time_s

    def run(self, seconds: float) -> None:
        """Waits while the runtime's clock moves on."""
        end_s = self.frames()[-1].time_s + seconds
        self.wait(lambda: self.frames()[-1].time_s >= end_s, f"{seconds} s of frames")

    def eyes(self) -> np.ndarray:
        """The next frame as submitted, by eye, row, column and RGBA."""
        count = len(self.log("saved"))
        self.send(save=f"eyes-{count}")
        self.wait(lambda: len(self.log("saved")) > count, "a picture")
        pixels = np.fromfile(self.folder / f"eyes-{count}.rgba", np.uint8)
        side = math.isqrt(pixels.size // 8)
        return pixels.reshape(2, side, side, 4)
