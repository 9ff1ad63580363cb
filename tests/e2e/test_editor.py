"""The editor, as a designer uses it."""

import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from PIL import Image

from conftest import ROOT, terrastride
from desktop import drop_file, set_screen_dpi
from window_driver import running

pytestmark = pytest.mark.usefixtures("screen")

SMALL = """{
  // Kept small for tests.
  "version": 1, "mode": "%s",
  "terrain": {"source": "gp", "resolution": 65, "erosion": 0},  // no rivers
  "look": {"quality": "low", "vegetation": 0}
}"""


@pytest.fixture
def small_scene(tmp_path):
    def write(mode="tour"):
        (tmp_path / "small.json").write_text(SMALL % mode)
        return tmp_path / "small.json"
    return write


def checked(scene):
    return json.loads(terrastride("check", scene).stdout)


def start_new(app, kind):
    app.click("New " + kind)
    # Plants are slow to draw without a GPU.
    app.click("panel Scene")
    app.click("look.quality low")
    app.type("look.vegetation", "0")


def save_and_compare(app, folder):
    """Saves, and requires `build` to give the very ground that the editor holds. Returns the folder of the build."""
    app.key("ctrl+s")
    app.choose_file(folder / "made" / "scene.json")
    app.expect("notice", "Saved scene.json")
    assert not app["title"].startswith("*")
    app.click("panel Terrain")
    app.built()
    app.click("Export heightmap")
    app.choose_file(folder / "exported")
    app.expect("notice", "Exported")
    app.send("key", "ctrl+q")
    app.ended()
    # Nothing that was saved may lean on the editor's own folders or on its place.
    assert not list((folder / "xdg_state_home").rglob("drafts"))
    (folder / "made").rename(folder / "moved")
    terrastride("build", folder / "moved" / "scene.json", "--out", folder / "built")
    assert np.array_equal(np.load(folder / "built" / "heights.npy"), np.load(folder / "exported" / "heights.npy"))
    return folder / "built"


def test_a_workout_scene_from_nothing(tmp_path):
    with running(tmp_path, "edit") as app:
        start_new(app, "Workout")
        app.click("panel Terrain")
        app.click("seed 3")
        app.click("panel Route")
        app.type("step 1 time", "1:30")
        app.type("step 1 speed", "4,5")
        app.click("step 5 remove")
        app.click("step 4 remove")
        assert app["workout"].startswith("6:30 min")
        app.key("ctrl+z")
        assert app["workout"].startswith("9:30 min")
        app.key("ctrl+y")
        assert app["workout"].startswith("6:30 min")
        app.type("step 2 incline", "90")
        assert "40" in app["notice"]
        # The chart runs from -3 to 12, so a fifth of the way down is 9.
        app.drag(app.place("incline chart", 0.45, 0.6), app.place("incline chart", 0.45, 0.2))
        app.built()

        x, y = app.place("map point 3")
        app.drag((x, y), (x + 4, y), (x + 7, y + 3))
        assert app["undo"] == "route points"
        app.built()
        app.click("Fit")
        app.built()
        assert int(app["cost steps"]) >= 2

        app.click("panel Sculpt")
        app.click("by hand")
        app.drag(app.place("view", 0.4, 0.5), app.place("view", 0.5, 0.5), app.place("view", 0.6, 0.55))
        app.click("Analyse")
        app.expect("analyses", "1")
        by_hand = float(app["Elevation error"])
        app.click("Fit")
        app.click("Analyse")
        app.expect("analyses", "2")
        assert float(app["Elevation error"]) < by_hand / 10
        app.click("Save analyses")
        app.choose_file(tmp_path / "analyses.csv")
        save_and_compare(app, tmp_path)

    analyses = pd.read_csv(tmp_path / "analyses.csv")
    assert analyses["analysis"].tolist() == [1, 2] and analyses["strokes"].tolist() == [1, 1]
    assert analyses["elevation"][0] == pytest.approx(by_hand, abs=1e-3)
    scene = checked(tmp_path / "moved" / "scene.json")
    assert scene["seed"] == 3 and scene["route"]["fit"] == "full" and len(scene["route"]["points_m"]) >= 3
    assert [stroke["brush"] for stroke in scene["sculpt"]["strokes"]] == ["raise"]
    steps = np.loadtxt(tmp_path / "moved" / "scene-files" / "workout.csv", delimiter=",", skiprows=1)
    assert steps.tolist() == [[90, 4.5, 0], [180, 5, 9], [120, 4.5, 6]]


def test_a_town_and_its_tour_from_nothing(tmp_path):
    def tile(col, row):
        return app.place("plan", (col + 0.5) / 24, (row + 0.5) / 24)

    with running(tmp_path, "edit") as app:
        start_new(app, "Town")
        app.click("panel City")
        app.click("swatch road")
        app.drag(tile(6, 10), tile(6, 4))
        app.click("swatch house")
        app.drag(tile(5, 4), tile(5, 8))
        app.click("swatch park")
        app.drag(tile(20, 20))
        app.key("ctrl+z")
        app.click("layer Floors")
        app.click("swatch 4 floors")
        app.drag(tile(5, 4), tile(5, 5))
        app.key("ctrl+z", "ctrl+shift+z")
        app.built()

        app.click("panel Study")
        app.click("view", 0.5, 0.5)
        assert app["undo"] == "place a stop"
        app.click("Add a question")
        app.type("slide text", 'Is it "calm"?', then="Tab")
        app.type("slide id", "calm")
        drawn = int(app["views drawn"])
        app.click("preview")
        assert int(app["views drawn"]) > drawn
        app.click("preview")
        app.click("overlay skeleton")
        app.wait(lambda state: int(state["overlay lines"]) > 0, "the skeleton")
        built = save_and_compare(app, tmp_path)

    tiles = {(each["col"], each["row"]): each for each in json.loads((built / "city.json").read_text())["tiles"]}
    assert [tiles[6, row]["kind"] for row in range(4, 11)] == ["road"] * 7
    assert [tiles[5, row]["floors"] for row in range(4, 9)] == [4, 4, 2, 2, 2]
    assert (20, 20) not in tiles
    floors = Image.open(tmp_path / "moved" / "scene-files" / "floors.png").convert("RGB")
    assert floors.getpixel((5, 4)) == floors.getpixel((3, 0))
    (stop,) = checked(tmp_path / "moved" / "scene.json")["study"]["stops"]
    assert tiles[tuple(stop["tile"])]["kind"] == "road"
    assert (stop["slides"][0]["id"], stop["slides"][0]["text"]) == ("calm", 'Is it "calm"?')


def test_an_island_from_nothing(tmp_path):
    with running(tmp_path, "edit") as app:
        start_new(app, "Island")
        app.click("panel Sea")
        app.drag(app.place("coast", 0.1, 0.1), app.place("coast", 0.3, 0.1))
        app.drag(app.place("coast", 0.9, 0.9))
        app.key("ctrl+z", "ctrl+z", "ctrl+y")
        app.click("paint Water")
        app.drag(app.place("coast", 0.5, 0.5))
        app.built()
        drawn = int(app["views drawn"])
        app.click("deformation time slider", 0.2)
        assert float(app["deformation time"]) < 0.25 and int(app["views drawn"]) > drawn
        app.click("deformation time slider", 0.9)
        app.click("Play deformation")
        app.wait(lambda state: state["deformation time"] == "1", "the end of the deformation")
        built = save_and_compare(app, tmp_path)

    heights = np.load(built / "heights.npy")
    dry = heights > json.loads((built / "report.json").read_text())["water_level_m"]
    last = len(heights) - 1
    points = [(0.2, 0.1), (0.9, 0.9), (0.5, 0.5), (0.6, 0.5)]
    assert [dry[round(z * last), round(x * last)] for x, z in points] == [True, False, False, True]


def test_the_file_can_be_edited_by_hand_meanwhile(tmp_path, small_scene):
    scene = small_scene()
    with running(tmp_path, "edit", scene, TERRASTRIDE_VALIDATE="1") as app:
        app.built()
        app.move(*app.place("terrain.erosion"))
        assert "terrain.erosion: 0 to 1" in app["tooltip"]
        drawn = app["views drawn"]
        scene.write_text(scene.read_text().replace('"erosion"', '"erosin"'))
        assert 'Did you mean "terrain.erosion"' in app.expect("problem", "erosin")
        assert app["views drawn"] == drawn and app["build"] == "done"

        scene.write_text(scene.read_text().replace('"erosin": 0', '"octaves": 3'))
        app.expect("notice", "Reloaded")
        assert app["problem"] == ""
        app.type("terrain.octaves", "99")
        assert "1 to 12" in app["notice"]
        app.type("seed", "41", then="ctrl+s")
        app.expect("notice", "Saved")
        app.send("key", "ctrl+q")
        app.ended()
    saved = checked(scene)
    assert (saved["seed"], saved["terrain"]["octaves"]) == (41, 3)
    assert "// Kept small for tests." in scene.read_text() and "// no rivers" in scene.read_text()


def test_unsaved_work_is_asked_about_and_survives_a_crash(tmp_path, small_scene):
    scene = small_scene()
    before = scene.read_text()
    with running(tmp_path, "edit", scene) as app:
        app.click("panel City")
        app.click("Paint a town")
        app.key("ctrl+q")
        app.expect("dialog", "unsaved work")
        app.click("Cancel")
        assert app["title"].startswith("*small.json")
        app.process.send_signal(signal.SIGKILL)
    assert scene.read_text() == before

    with running(tmp_path, "edit") as app:
        app.click("Recover")
        app.expect("title", "*small.json")
        app.key("ctrl+q")
        app.click("Save first", settle=False)
        app.ended()
    terrastride("build", scene, "--out", tmp_path / "built")
    assert json.loads((tmp_path / "built" / "city.json").read_text())["tiles"]


def test_play_from_here_comes_back_with_the_unsaved_work(tmp_path, small_scene):
    with running(tmp_path, "edit", small_scene("treadmill"), "--set", "seed=5") as app:
        app.built()
        app.click("Play from here", settle=False)
        app.wait(lambda state: state["title"] == "Terrastride" and state["status"], "the game")
        app.send("key", "Escape")
        app.expect("title", "*small.json")
        app.settle()
        assert app["notice"] == ""
        app.key("ctrl+z")
        assert app["title"].startswith("small.json")
    assert not (tmp_path / "xdg_data_home" / "terrastride" / "runs").exists()


@pytest.mark.skipif(os.geteuid() != 0, reason="the headset rig needs root")
def test_play_in_the_headset_comes_back_and_can_start_again(small_scene):
    script = Path(__file__).with_name("edit_in_headset.py")
    subprocess.run([ROOT / "tools" / "xr-rig", "--", sys.executable, script, small_scene("treadmill")], check=True)


def test_a_build_can_be_cancelled_and_taken_up_again(tmp_path, small_scene):
    with running(tmp_path, "edit", small_scene(), "--set", "terrain.resolution=4097", "--set",
                 "terrain.erosion=1") as app:
        app.expect("build", "fine")
        app.click("Cancel build")
        assert app["build"] == "cancelled"
        app.click("Build")
        assert app["build"] == "fine"
        app.key("ctrl+z")
        app.built()


def test_dropped_files_and_an_imported_heightmap_go_where_they_belong(tmp_path, small_scene):
    folder = tmp_path / "Höhen & mehr"
    folder.mkdir()
    (folder / "walk.csv").write_text("duration_s,speed_kmh,incline_pct\n120,5,2\n")
    (folder / "song.mp3").write_bytes(b"ID3")
    np.save(tmp_path / "ramp.npy", np.tile(np.arange(65, dtype=np.float32), (65, 1)))
    scene = small_scene()
    with running(tmp_path, "edit") as app:
        app.expect("dialog", "welcome")
        drop_file(scene)
        app.expect("title", "small.json")
        drop_file(folder / "song.mp3")
        app.expect("notice", "no use for this kind of file")
        app.click("Import heightmap")
        app.choose_file(tmp_path / "ramp.npy")
        app.type("terrain.file_cell_m", "10")
        app.built()
        drop_file(folder / "walk.csv")
        app.expect("notice", "walk.csv is now the workout")
        app.key("ctrl+s")
        app.expect("notice", "Saved")
    saved = checked(scene)
    assert (saved["terrain"]["source"], saved["terrain"]["file_cell_m"]) == ("file", 10)
    assert saved["terrain"]["file"].endswith("/ramp.npy")
    assert saved["route"]["workout"].endswith("Höhen & mehr/walk.csv")


def test_a_study_with_conditions_and_questionnaires_runs_as_designed(tmp_path, small_scene):
    scene = small_scene()
    with running(tmp_path, "edit", scene) as app:
        app.built()
        app.click("panel Study")
        app.click("view")
        app.click("study Before")
        app.click("Add the SSQ")
        app.click("study After")
        app.click("Add your own")
        app.type("questionnaire name", "mood")
        app.click("Add a question")
        app.click("study Design")
        app.click("Add a condition")
        app.type("condition name", "morning")
        app.type("condition search", "time of day", then="Shift_L")
        app.click("vary look.time_of_day_h")
        app.type("look.time_of_day_h", "8")
        app.click("Add a condition")
        app.type("look.time_of_day_h", "99")
        assert "time_of_day_h" in app["notice"]
        app.type("look.time_of_day_h", "18")
        app.built()
        drawn = int(app["views drawn"])
        app.click("condition 1")
        app.built()
        assert int(app["views drawn"]) > drawn
        app.click("Check the study")
        app.expect("notice", "no mistakes")
        app.key("ctrl+s")
        app.expect("notice", "Saved")
    saved = json.loads("".join(line.split("//")[0] for line in scene.read_text().splitlines()))
    assert "time_of_day_h" not in saved["look"]
    assert saved["study"]["conditions"] == [{"name": "morning", "set": {"look.time_of_day_h": 8}},
                                            {"name": "B", "set": {"look.time_of_day_h": 18}}]
    terrastride("play", scene, "--display", "none", "--autopilot", "--participant", "P1", "--out", tmp_path / "runs")
    terrastride("results", tmp_path / "runs")
    answers = pd.read_csv(tmp_path / "runs" / "answers.csv")
    # The SSQ has 16 items.
    assert answers.groupby("condition").size().to_dict() == {"morning": 17, "B": 17}


def test_a_walk_gets_its_start_its_targets_and_a_model_of_ones_own(tmp_path, small_scene):
    shutil.copy(ROOT / "config" / "town" / "clock_tower.glb", tmp_path)
    scene = small_scene("walk")
    with running(tmp_path, "edit", scene) as app:
        app.click("panel City")
        app.click("Paint a town")
        drop_file(tmp_path / "clock_tower.glb")
        app.click("swatch clock_tower")
        app.drag(app.place("plan", 2.5 / 24, 21.5 / 24))
        app.built()
        app.click("panel Study")
        app.click("From above")
        for across in (0.45, 0.5, 0.55):
            app.click("view", across, 0.5)
        app.click("view target 2", button=3)
        app.click("place Start")
        app.click("view", 0.5, 0.5)
        app.key("ctrl+s")
        app.expect("notice", "Saved")
    walk = checked(scene)["walk"]
    west, east = walk["targets"]
    assert west[0] < walk["start_m"][0] < east[0]
    terrastride("build", scene, "--out", tmp_path / "built")
    tiles = json.loads((tmp_path / "built" / "city.json").read_text())["tiles"]
    assert [(tile["col"], tile["row"]) for tile in tiles if tile["kind"] == "clock_tower"] == [(2, 21)]


def test_everything_doubles_on_a_high_dpi_screen(tmp_path, small_scene):
    sizes = []
    for dpi in (72, 144):
        set_screen_dpi(dpi)
        with running(tmp_path, "edit", small_scene(), TERRASTRIDE_UI_SCALE="") as app:
            sizes.append(np.subtract(app.place("Save", 1, 1), app.place("Save", 0, 0)))
    assert sizes[1] == pytest.approx(2 * sizes[0], rel=0.15)


def test_a_broken_scene_is_refused_before_a_window_opens(tmp_path):
    (tmp_path / "broken.json").write_text('{"version": 1, "mode": "fly"}')
    assert "broken.json: mode" in terrastride("edit", tmp_path / "broken.json", status=2).stderr
