"""The game's window and the launcher, with real keys and clicks."""

import json
import re
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
from PIL import Image

from conftest import terrastride
from test_treadmill import bluez  # noqa: F401
from window_driver import running


def write_scene(folder, mode, **keys):
    scene = {"version": 1, "mode": mode, "terrain": {"source": "gp", "resolution": 65, "erosion": 0},
             "look": {"quality": "low", "vegetation": 0}, **keys}
    (folder / "small.json").write_text(json.dumps(scene))
    return folder / "small.json"


def events_of(runs):
    (events,) = runs.rglob("events.csv")
    return list(pd.read_csv(events)["event"])


def test_keys_and_mouse_stand_in_for_head_and_feet(tmp_path, screen):
    scene = write_scene(tmp_path, "walk", terrain={"source": "flat", "size_m": 100, "resolution": 33})
    arguments = ["play", scene, "--display", "window", "--out", tmp_path / "runs"]
    with running(tmp_path, *arguments, TERRASTRIDE_VALIDATE="1") as app:
        app.send("search", "--name", "^Terrastride$", "windowsize", 400, 240)
        # Each press is over in far less than a frame.
        app.key("m", "m", "m")
        app.drag((200, 100), (130, 100), button=3)
        app.send("keydown", "w")
        app.settle()
        app.send("keyup", "w")
        subprocess.run(["import", "-window", "root", tmp_path / "screen.png"], check=True)
        app.send("key", "Escape")
        app.ended()

    pixels = np.asarray(Image.open(tmp_path / "screen.png").convert("RGB"), dtype=float)
    sky, ground = pixels[10:40, :400].mean(axis=(0, 1)), pixels[170:200, :400].mean(axis=(0, 1))
    assert sky[2] > sky[0] and ground[1] > ground[2]
    assert events_of(tmp_path / "runs").count("mark") == 3
    track = pd.read_csv(next((tmp_path / "runs").rglob("track.csv")))
    first, last = track.iloc[0], track.iloc[-1]
    assert 20 < (last.yaw_deg - first.yaw_deg) % 360 < 60
    step = np.array([last.x_m - first.x_m, last.z_m - first.z_m])
    ahead = -np.array([np.sin(np.radians(last.yaw_deg)), np.cos(np.radians(last.yaw_deg))])
    assert step @ ahead > 0.95 * np.linalg.norm(step) > 0


def test_the_launcher_lists_devices_shows_a_mistake_and_plays(tmp_path, screen, bluez):  # noqa: F811
    bluez(("Mill", "treadmill"), ("Chest", "strap"))
    scene = write_scene(tmp_path, "treadmill", title="My hills")
    with running(tmp_path) as app:
        assert app["scene"] == "First walk"
        app.click("Open a file")
        app.choose_file(scene)
        app.expect("scene", "My hills")
        app.click("Scan")
        app.expect("devices", "2")
        app.type("participant", "p07")
        app.click("display Window")
        app.click("treadmill")
        assert "widget treadmill Mill" in app.state() and "widget treadmill Chest" not in app.state()
        app.click("treadmill Another address")
        app.type("treadmill address", "belt")
        app.click("Play", settle=False)
        app.expect("problem", "--treadmill")

        app.click("treadmill")
        app.click("treadmill Simulated")
        app.click("Play", settle=False)
        app.wait(lambda state: state.get("status"), "the game")
        app.send("key", "Escape")
        app.expect("news", "over")
        app.click("Edit", settle=False)
        app.expect("title", "small.json - Terrastride editor")
        app.send("key", "ctrl+q")
        app.expect("scene", "My hills")
        app.send("key", "ctrl+q")
        app.ended()
    (run,) = (tmp_path / "xdg_data_home" / "terrastride" / "runs" / "p07").rglob("run.json")
    assert json.loads(run.read_text())["display"] == "window"


def test_with_no_screen_the_launcher_draws_a_picture_and_says_where():
    picture = Path(re.search("The picture is in (.*)", terrastride().stdout)[1])
    assert np.asarray(Image.open(picture)).std() > 20


def test_with_no_screen_the_editor_says_what_to_do():
    assert "Run this from a desktop" in terrastride("edit", status=1).stderr
