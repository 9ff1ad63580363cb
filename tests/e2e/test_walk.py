"""The skeleton command, and walks judged from track.csv alone."""

import json
import signal
import subprocess
import time

import numpy as np
import pandas as pd
import pytest
from PIL import Image

from conftest import DATA, PROGRAM, ROOT, real_data, terrastride, xr_rig

TOWN = DATA / "cases" / "town.json"


def skeleton(floor, out, points=()):
    terrastride("skeleton", floor, "--out", out, *(f"--from={x},{z}" for x, z in points))
    return json.loads((out / "skeleton.json").read_text())


def area_of(ring):
    x, z = np.array(ring).T
    return abs(x @ np.roll(z, 1) - z @ np.roll(x, 1)) / 2


def loops_of(graph):
    reached, before = {0}, 0
    while len(reached) > before:
        before = len(reached)
        reached |= {end for edge in graph["edges"] if reached & set(edge) for end in edge}
    assert len(reached) == len(graph["nodes"])
    return len(graph["edges"]) - len(graph["nodes"]) + 1


def track_in(out):
    return pd.read_csv(next(out.glob("*/*/track.csv")))


def walk(out, *settings, scene=TOWN, seconds=300):
    changes = [word for setting in settings for word in ("--set", setting)]
    terrastride("play", scene, "--autopilot", "--display", "none", "--seconds", seconds, "--out", out, *changes)
    return track_in(out)


def steps(track, x, z):
    return np.hypot(np.diff(track[x]), np.diff(track[z]))


def turns(track, column):
    return (np.diff(track[column]) + 180) % 360 - 180


def test_skeleton_writes_the_graph_the_views_and_a_picture(tmp_path):
    graph = skeleton(DATA / "floors" / "courtyard.json", tmp_path, [(1.5, 7)])
    assert loops_of(graph) == 1
    # The western walk, and a triangle of 3 m by 9/8 m seen past each of its corners.
    assert area_of(graph["views"][0]["polygon"]) == pytest.approx(3 * 14 + 3 * 9 / 8)
    assert len(graph["views"][0]["waypoints"]) == 2
    assert graph["views"][0]["query_us"] > 0
    assert Image.open(tmp_path / "skeleton.png").width > 1000


@pytest.mark.parametrize("point, cause", [("10,7", "outside the walkable area"), ("1;2", "not a point"),
                                          ("1,5,7", "three numbers")])
def test_a_bad_viewpoint_is_refused(tmp_path, point, cause):
    done = terrastride("skeleton", DATA / "floors" / "courtyard.json", "--out", tmp_path, "--from", point, status=2)
    assert cause in done.stderr
    assert not (tmp_path / "skeleton.json").exists()


def test_views_have_the_areas_that_cgal_lists(tmp_path):
    for case in json.loads(real_data("walking/maps/visibility-cases.json").read_text()):
        (tmp_path / "plan.json").write_text(json.dumps(case))
        view = skeleton(tmp_path / "plan.json", tmp_path / "out", [case["viewpoint"]])["views"][0]
        assert area_of(view["polygon"]) == pytest.approx(case["visible_area"]), case["name"]


@pytest.mark.parametrize("name", ["arena.json", "winding-corridor.json", "dungeon.obj", "nav_test.obj"])
def test_real_maps_have_one_loop_for_each_obstacle(tmp_path, name):
    file = real_data(f"walking/maps/{name}")
    graph = skeleton(file, tmp_path)
    holes = len(json.loads(file.read_text())["holes"]) if name.endswith("json") else len(graph["walls"]) - 1
    # A bridge over a path makes a loop with no wall of its own.
    assert loops_of(graph) == holes or (name.endswith("obj") and loops_of(graph) > holes)


def test_every_controller_keeps_its_limits_and_planning_resets_least(tmp_path):
    rates = {}
    for controller in ("none", "center", "apf", "planned"):
        track = walk(tmp_path / controller, "walk.room_m=[6,6]", f"walk.redirection={controller}", seconds=400)
        assert track[["room_x_m", "room_z_m"]].abs().max().max() < 2.8

        free = (track.resetting[1:].values == 0) & (track.resetting[:-1].values == 0)
        real, virtual = steps(track, "room_x_m", "room_z_m")[free], steps(track, "x_m", "z_m")[free]
        assert np.all(virtual <= 1.26 * real + 5e-4) and np.all(virtual >= 0.86 * real - 5e-4)
        turn = turns(track, "room_yaw_deg")[free]
        injected = turns(track, "yaw_deg")[free] - turn
        by_rotation = np.abs(turn) * np.where(injected * turn > 0, 0.25, 0.33)
        assert np.all(np.abs(injected) <= np.degrees(real / 7.5) + by_rotation + 0.05)
        rates[controller] = track.resets.iloc[-1] / virtual.sum()
    # One short walk shows the order; the size of the lead needs the several seeds of tests/navigation.
    assert rates.pop("planned") < min(rates.values())


def test_a_planned_walk_is_reproducible_and_depends_on_the_seed(tmp_path):
    first, again, other = (walk(tmp_path / str(i), "walk.room_m=[4,5]", f"seed={seed}", seconds=120)
                           for i, seed in enumerate((3, 3, 4)))
    assert first.equals(again)
    assert not first.equals(other)


def test_a_level_is_walked_on_both_its_floors(tmp_path):
    track = walk(tmp_path, f"walk.floor={DATA / 'floors' / 'bridge.obj'}", "walk.room_m=[6,6]",
                 scene=DATA / "cases" / "gp-paper.json", seconds=600)
    assert track.y_m.max() - track.y_m.min() == pytest.approx(3, abs=0.15)
    assert np.abs(np.diff(track.y_m)).max() < 0.1


def test_the_benchmark_walks_the_same_town_as_the_tests():
    bench = ROOT / "assets" / "bench"
    for file in [TOWN, *(DATA / "cases" / "town").iterdir()]:
        assert (bench / file.relative_to(DATA / "cases")).read_bytes() == file.read_bytes()


def test_a_stroll_in_the_headset_is_redirected(tmp_path):
    xr_rig(["--act", "stroll"], "play", TOWN, "--display", "xr", "--seconds", 6, "--out", tmp_path,
           "--set", "walk.room_m=[5,5]", "--set", "look.quality=low")
    track = track_in(tmp_path)
    assert steps(track, "x_m", "z_m").sum() > 2
    assert np.abs(turns(track, "yaw_deg") - turns(track, "room_yaw_deg")).sum() > 5


def test_keys_walk_the_town_in_a_window(tmp_path, screen):
    command = [PROGRAM, "play", TOWN, "--display", "window", "--seconds", "6", "--out", tmp_path,
               "--set", "look.quality=low"]
    with subprocess.Popen(command) as game:
        found = subprocess.check_output(["xdotool", "search", "--sync", "--name", "Terrastride"], text=True, timeout=99)
        while game.poll() is None:
            subprocess.run(["xdotool", "windowfocus", found.split()[0], "keydown", "w"], capture_output=True)
            time.sleep(0.5)
    assert game.returncode == 0
    track = track_in(tmp_path)
    assert steps(track, "x_m", "z_m").sum() > 0.5
    assert track.resets.max() == 0


def test_the_largest_town_shows_progress_and_can_be_given_up(tmp_path):
    rows, cols = np.mgrid[:512, :512]
    plan = np.where(((rows % 6 < 2) | (cols % 8 < 2))[..., None], (128, 128, 128), (255, 0, 0)).astype(np.uint8)
    plan[0, :3] = [(128, 128, 128), (255, 0, 0), (0, 255, 0)]
    Image.fromarray(plan).save(tmp_path / "main.png")
    scene = {"version": 1, "mode": "walk", "terrain": {"source": "flat"}, "city": {"layers": {"main": "main.png"}}}
    (tmp_path / "town.json").write_text(json.dumps(scene))
    command = [PROGRAM, "play", tmp_path / "town.json", "--display", "none", "--out", tmp_path / "runs"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as run:
        assert run.stderr.readline().startswith("Building: ")
        run.send_signal(signal.SIGTERM)
        assert "Interrupted before the run began" in run.stderr.read()
    assert run.returncode == 1 and not (tmp_path / "runs").exists()
