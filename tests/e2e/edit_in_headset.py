"""Run inside tools/xr-rig by test_editor.py: plays a scene in the headset from the editor, and comes back."""

import sys
from pathlib import Path

from window_driver import running

scene = Path(sys.argv[1])
with running(scene.parent, "edit", scene, "--set", "seed=5", TERRASTRIDE_VALIDATE="1") as app:
    app.built()
    app.click("play in")
    app.click("play in In the headset")
    for _ in range(2):
        app.click("Play", settle=False)
        app.expect("title", "the participant's view")
        app.wait(lambda state: int(state["frames"]) > 3, "frames in the headset")
        # The runtime's own window lies over ours.
        app.send("search", "--name", "participant", "windowraise")
        app.click("End", settle=False)
        app.expect("title", "*" + scene.name)
        app.send("search", "--name", "Terrastride editor", "windowraise")
        app.settle()
        assert app["notice"] == ""
    app.key("ctrl+z")
    app.send("key", "ctrl+q")
    app.ended()
