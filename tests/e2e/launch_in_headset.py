"""Run inside tools/xr-rig by test_headset.py: plays one run after another from the launcher."""

import os
import signal
import subprocess
import sys
from pathlib import Path

from window_driver import App, running


def calls(app: App, function: str) -> int:
    """As counted by the runtime, which names each call that reaches it."""
    return app.errors().splitlines().count(function)


def bring_forward(app: App, title: str) -> None:
    """The runtime's own window lies over ours."""
    app.send("search", "--name", title, "windowraise")


def play(app: App, display: str, in_headset: bool) -> None:
    app.click("display " + display)
    app.click("Play", settle=False)
    app.wait(lambda state: state.get("status", "Building").split(" ")[0] not in ("", "Building"), "the run")
    assert ("participant" in app["title"]) == in_headset
    if in_headset:
        bring_forward(app, "participant")
        app.click("End", settle=False)
    else:
        app.send("key", "Escape")
    app.expect("news", "over")
    bring_forward(app, "^Terrastride$")


def kill_runtime() -> None:
    """The one that the rig started beside this script."""
    siblings = Path(f"/proc/{os.getppid()}/task/{os.getppid()}/children").read_text().split()
    (runtime,) = [pid for pid in siblings if Path(f"/proc/{pid}/comm").read_text() == "monado-service\n"]
    os.kill(int(runtime), signal.SIGKILL)


scene = Path(sys.argv[1])
with running(scene.parent, TERRASTRIDE_VALIDATE="1", OXR_DEBUG_ENTRYPOINTS="1") as app:
    app.click("Open a file")
    app.choose_file(scene)
    app.expect("scene", "Small")

    play(app, "Headset", in_headset=True)
    frames, polls = calls(app, "xrEndFrame"), calls(app, "xrPollEvent")
    app.wait(lambda _: calls(app, "xrEndFrame") > frames + 20, "frames in the headset beside the idle launcher")
    assert calls(app, "xrPollEvent") >= polls + 20
    subprocess.run(["import", "-window", "root", scene.parent / "launcher.png"], check=True)
    bring_forward(app, "^Monado$")
    frames = calls(app, "xrEndFrame")
    app.wait(lambda _: calls(app, "xrEndFrame") > frames + 5, "the runtime to fill its window")
    subprocess.run(["import", "-window", "Monado", scene.parent / "waiting.png"], check=True)
    bring_forward(app, "^Terrastride$")
    play(app, "Auto", in_headset=True)
    assert (calls(app, "xrCreateSession"), calls(app, "xrDestroySession")) == (1, 0)

    play(app, "Window", in_headset=False)
    assert (calls(app, "xrCreateSession"), calls(app, "xrDestroySession")) == (1, 1)
    play(app, "Headset", in_headset=True)
    assert (calls(app, "xrCreateSession"), calls(app, "xrDestroySession")) == (2, 1)

    kill_runtime()
    app.wait(lambda _: "will open the headset anew" in app.errors(), "the loss to be noticed")
    play(app, "Auto", in_headset=False)
    app.settle()
    app.send("key", "ctrl+q")
    app.ended()
