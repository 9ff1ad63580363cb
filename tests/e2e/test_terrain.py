"""The files that `build` writes, measured with NumPy and SciPy and none of the program's own code."""

import glob
import heapq
import json
import os
import resource
import signal
import subprocess
import time

import numpy as np
import pytest
from PIL import Image
from scipy.ndimage import map_coordinates
from scipy.spatial import cKDTree

from conftest import DATA, PROGRAM, ROOT, real_data, terrastride

CASES = DATA / "cases"

# Steps of (seconds, km/h, percent).
WORKOUTS = {
    "short": [(120, 5, 2), (60, 5, 6)],
    "level": [(1800, 8, 0)],
    "climb": [(1800, 5, 12)],
    "descent": [(120, 5, 0), (2400, 7, -6)],
    "intervals": [(30, 5, 15), (30, 6, -3)] * 20,
    "two hours": [(600, 10, grade) for grade in (0, 2, 5, 1, -3, 0, 8, 3, -2, 1, 4, 0)],
}


class Build:
    """One run of `build`, read back."""

    def __init__(self, folder, scene, *settings, **options):
        terrastride("build", scene, "--out", folder, *(f"--set={setting}" for setting in settings), **options)
        self.heights = np.load(folder / "heights.npy").astype(float)
        self.report = json.loads((folder / "report.json").read_text())
        self.cell = self.report["cell_m"]
        self.size = self.cell * (len(self.heights) - 1)
        if (folder / "route.csv").exists():
            self.route = np.genfromtxt(folder / "route.csv", delimiter=",", names=True)
            self.line = np.column_stack([self.route["x_m"], self.route["z_m"]])

    def at(self, points, grid=None):
        return map_coordinates(self.heights if grid is None else grid, points.T[::-1] / self.cell, order=1,
                               mode="nearest")


def build_workout(folder, steps, *settings):
    workout = folder / "workout.csv"
    workout.write_text("duration_s,speed_kmh,incline_pct\n" + "".join("%g,%g,%g\n" % step for step in steps))
    return Build(folder / "out", CASES / "hills-gp.json", f"route.workout={workout}", *settings)


def hills_steps():
    return [tuple(row) for row in np.loadtxt(CASES / "hills.csv", delimiter=",", skiprows=1)]


def sideways(line):
    ahead = np.gradient(line, axis=0)
    return ahead[:, ::-1] * [1, -1] / np.linalg.norm(ahead, axis=1, keepdims=True)


def bank_rms(build, line):
    side = 30 * sideways(line)
    return np.sqrt(np.mean((build.at(line) - (build.at(line + side) + build.at(line - side)) / 2) ** 2))


def bank_rms_elsewhere(build):
    """The median over the same line turned and moved at random, wherever it fits on the map."""
    random = np.random.default_rng(0)
    found = []
    while len(found) < 40:
        angle = random.uniform(0, 2 * np.pi)
        line = build.line @ np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
        spare = build.size - 60 - np.ptp(line, axis=0)
        if spare.min() > 0:
            found.append(bank_rms(build, line - line.min(axis=0) + 30 + random.uniform(0, spare)))
    return np.median(found)


def measure_fit(build, steps):
    duration, speed, incline = np.array(steps, dtype=float).T
    belt = duration * speed / 3.6
    along = build.route["distance_m"]
    target = np.interp(along, np.r_[0, np.cumsum(belt)], np.r_[0, np.cumsum(belt * np.sin(np.arctan(incline / 100)))])
    ground = build.at(build.line)
    error = ground - build.route["y_m"][0] - target
    run = np.r_[0, np.cumsum(np.linalg.norm(np.diff(build.line, axis=0), axis=1))]
    whole = run <= run[-1] - 20

    a, b, c = build.line[:-6], build.line[3:-3], build.line[6:]
    twice_area = np.abs((b - a)[:, 0] * (c - a)[:, 1] - (b - a)[:, 1] * (c - a)[:, 0])
    sides = np.prod([np.linalg.norm(side, axis=1) for side in (b - a, c - b, c - a)], axis=0)
    pairs = 4 * cKDTree(build.line[::4]).query_pairs(110, output_type="ndarray")
    slope = np.hypot(*np.gradient(build.heights, build.cell))
    beside = [build.line + away * sideways(build.line) for away in (-150, -110, -75, -40, 40, 75, 110, 150)]
    water = build.report["water_level_m"]
    return {
        "length": abs(np.hypot(np.diff(run), np.diff(ground)).sum() / belt.sum() - 1),
        "step": np.diff(along).max(),
        "height": np.abs(error).max(),
        "grade": np.percentile(np.abs(np.interp(run[whole] + 20, run, error) - error[whole]) / 20 * 100, 95),
        "radius": 1 / (2 * twice_area / sides).max(),
        "crowded": int(np.sum(np.abs(run[pairs[:, 0]] - run[pairs[:, 1]]) > 60 * np.pi)),
        "freeboard": np.inf if water is None else ground.min() - water,
        "embankment": bank_rms(build, build.line) / bank_rms_elsewhere(build),
        "side slope": np.mean([build.at(points, slope) for points in beside]),
        "margin": min(build.line.min(), build.size - build.line.max()),
    }


def assert_fits(build, steps):
    fit = measure_fit(build, steps)
    assert fit["length"] < 0.005 and fit["step"] <= 1, fit
    assert fit["height"] <= 0.25 and fit["grade"] <= 0.5, fit
    assert fit["radius"] >= 60 and fit["crowded"] == 0 and fit["freeboard"] > 0, fit
    assert fit["embankment"] <= 1.25 and fit["side slope"] >= 0.1, fit
    return fit


def share_in_hollows(heights, water=None):
    """Priority-flood from the border alone, so the shores of a lake without an outlet count as hollows."""
    padded = np.pad(heights, 1, constant_values=-np.inf)
    width = padded.shape[1]
    filled = padded.ravel().tolist()
    seen = np.pad(np.zeros(np.array(heights.shape) - 2, bool), 2, constant_values=True).ravel().tolist()
    shore = [(height, cell) for cell, height in enumerate(filled) if seen[cell] and height > -np.inf]
    heapq.heapify(shore)
    while shore:
        level, cell = heapq.heappop(shore)
        for step in (-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1):
            if not seen[cell + step]:
                seen[cell + step] = True
                filled[cell + step] = max(level, filled[cell + step])
                heapq.heappush(shore, (filled[cell + step], cell + step))
    raised = np.reshape(filled, padded.shape)[1:-1, 1:-1] - heights
    threshold = np.r_[np.diff(heights, axis=0).ravel(), np.diff(heights, axis=1).ravel()].std() / 20
    return np.mean(raised[heights >= (-np.inf if water is None else water)] > threshold)


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_hills_keep_every_limit_and_drain(tmp_path):
    build = Build(tmp_path, CASES / "hills-gp.json")
    fit = assert_fits(build, hills_steps())
    assert fit["margin"] >= 300 and build.cell <= 4
    water = build.report["water_level_m"]
    assert 0.01 < np.mean(build.heights < water) < 0.25
    hollows = share_in_hollows(build.heights, water)
    assert hollows <= 0.02
    assert build.report["terrain"]["share_in_hollows"] == pytest.approx(hollows, abs=1e-3)
    assert build.report["costs"]["after_fit"]["elevation"] < 0.001 < build.report["costs"]["before_fit"]["elevation"]
    assert {"terrain", "route"} <= build.report["seconds"].keys()
    assert set(np.round(build.route["incline_pct"], 2)) == {step[2] for step in hills_steps()}
    assert Image.open(tmp_path / "overview.png").size == (900, 1160)


@pytest.mark.parametrize("seed, name", enumerate(WORKOUTS))
def test_any_ordinary_workout_fits(tmp_path, seed, name):
    build = build_workout(tmp_path, WORKOUTS[name], f"seed={seed}", "look.vegetation=0")
    assert_fits(build, WORKOUTS[name])
    assert build.report["terrain"]["share_in_hollows"] <= 0.02


@pytest.mark.parametrize("settings", [
    ["terrain.water_level_m=25"],
    ["terrain.size_m=1022", "terrain.resolution=257"],
    ["terrain.erosion=0"],
    ["route.points_m=[[300,300],[1100,350],[1100,700],[300,750],[350,1100]]"],
], ids=["high water", "small map", "no erosion", "designed route"])
def test_the_fit_holds_with_other_settings(tmp_path, settings):
    assert_fits(Build(tmp_path, CASES / "hills-gp.json", "look.vegetation=0", *settings), hills_steps())


@pytest.mark.parametrize("name", ["N45E006.hgt", "output_USGS30m.tif"])
def test_a_workout_fits_into_real_land(tmp_path, name):
    file = real_data(f"heightmaps/{name}")
    build = Build(tmp_path, CASES / "hills-gp.json", "terrain.source=file", f"terrain.file={file}")
    assert_fits(build, hills_steps())
    assert build.heights.min() > 200


def test_without_a_fit_the_land_is_left_alone(tmp_path):
    size = ("terrain.size_m=1400", "terrain.resolution=129", "terrain.lakes=false")
    unfitted = Build(tmp_path / "a", CASES / "hills-gp.json", "route.fit=none", *size)
    no_route = Build(tmp_path / "b", CASES / "hills-gp.json", "mode=walk", "route.workout=null", *size)
    assert np.array_equal(unfitted.heights, no_route.heights)
    assert unfitted.report["route"]["worst_height_error_m"] > 1


def test_a_plain_stays_flat_under_the_route(tmp_path):
    build = Build(tmp_path, CASES / "hills-gp.json", "terrain.source=flat")
    assert not build.heights.any() and not build.route["y_m"].any()
    assert build.route["incline_pct"].max() == 12


def test_the_papers_case_is_a_pure_sample(tmp_path):
    samples = np.array([Build(tmp_path, CASES / "gp-paper.json", f"seed={seed}", "look.vegetation=0").heights
                        for seed in range(12)])
    assert samples.shape == (12, 50, 50)
    assert samples.std() == pytest.approx(10, rel=0.1)
    for lag in (1, 3):
        expected = 2 * 100 * (1 - np.exp(-(10 * lag / 50) ** 2))
        assert np.mean((samples[:, lag:] - samples[:, :-lag]) ** 2) == pytest.approx(expected, rel=0.15)


def test_rank_reports_the_variance_that_it_keeps(tmp_path):
    build = Build(tmp_path, CASES / "gp-paper.json", "terrain.rank=40")
    side = np.linalg.eigvalsh(np.exp(-(np.subtract.outer(np.arange(50), np.arange(50)) / 5) ** 2))
    kept = np.sort(np.outer(side, side), axis=None)[-40:].sum() / 2500
    assert build.report["terrain"]["variance_kept"] == pytest.approx(kept, abs=1e-4)
    assert build.report["water_level_m"] is None


def test_the_files_are_the_same_on_any_number_of_threads(tmp_path):
    for threads in ("1", "5"):
        terrastride("build", CASES / "hills-gp.json", "--out", tmp_path / threads, "--export=gltf",
                    "--set=terrain.resolution=257", env={**os.environ, "TERRASTRIDE_THREADS": threads})
        (tmp_path / threads / "report.json").unlink()  # it holds times
    assert contents(tmp_path / "1") == contents(tmp_path / "5")


@pytest.mark.parametrize("setting, words", [
    ("terrain.size_m=400", ["terrain.size_m", "too small", "leave the key out"]),
    ("route.points_m=[[500,500]]", ["route.points_m", "two or more"]),
    ("route.fit=latent", ["route.fit", "gan"]),
    ("terrain.source=file", ["terrain.file", "Name a heightmap"]),
])
def test_a_refused_scene_leaves_earlier_output(tmp_path, setting, words):
    terrastride("build", CASES / "gp-paper.json", "--out", tmp_path)
    before = contents(tmp_path)
    message = terrastride("build", CASES / "hills-gp.json", "--out", tmp_path, "--set", setting, status=2).stderr
    assert all(word in message for word in ["hills-gp.json", *words]), message
    assert contents(tmp_path) == before


def test_a_blocked_export_leaves_earlier_output(tmp_path):
    terrastride("build", CASES / "gp-paper.json", "--out", tmp_path)
    (tmp_path / "unity").write_text("a file where the last export needs a folder")
    before = contents(tmp_path)
    terrastride("build", CASES / "gp-paper.json", "--out", tmp_path, "--set=seed=2", "--export=unity", status=2)
    assert contents(tmp_path) == before
    assert not list(tmp_path.glob(".*"))


@pytest.mark.parametrize("out, cause", [
    ("file", "this is not a folder"),
    ("file/below", "file is not a folder"),
    ("broken-link", "not a folder"),
    ("new/" + "n" * 300, "too long"),
    ("read-only", "Permission denied"),
    ("read-only/new", "Permission denied"),
], ids=lambda text: text[:16])
def test_a_folder_that_takes_no_files_is_refused_before_the_build(tmp_path, out, cause):
    (tmp_path / "file").touch()
    (tmp_path / "broken-link").symlink_to(tmp_path / "gone")
    (tmp_path / "read-only").mkdir(mode=0o555)
    before = sorted(tmp_path.rglob("*"))
    # Root may write anywhere, unless it gives that right up.
    as_user = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    fails_in_its_first_stage = [CASES / "hills-gp.json", "--set=terrain.size_m=400"]
    done = subprocess.run([*as_user, PROGRAM, "build", *fails_in_its_first_stage, "--out", tmp_path / out],
                          capture_output=True, text=True)
    assert done.returncode == 2 and "--out" in done.stderr and cause in done.stderr, done.stderr
    assert sorted(tmp_path.rglob("*")) == before


def test_a_build_that_fails_late_makes_no_folder(tmp_path):
    done = terrastride("build", ROOT / "config/barbados.json", "--out", tmp_path / "new" / "out",
                       "--set=swim.start_m=[9000,9000]", "--set=terrain.resolution=65", status=2)
    assert "outside the map" in done.stderr
    assert not list(tmp_path.iterdir())


def test_a_build_that_is_stopped_while_it_writes_leaves_earlier_output(tmp_path):
    terrastride("build", CASES / "gp-paper.json", "--out", tmp_path)
    before = contents(tmp_path)
    large = ["--set=terrain.source=flat", "--set=terrain.size_m=6000", "--export=gltf"]
    with subprocess.Popen([PROGRAM, "build", CASES / "hills-gp.json", "--out", tmp_path, *large]) as build:
        while build.poll() is None and not glob.glob(f"{tmp_path}/.unfinished-build-*/new"):
            time.sleep(0.002)
        build.terminate()
    assert build.returncode == 1
    assert contents(tmp_path) == before
    assert not list(tmp_path.glob(".*"))


def test_a_full_disk_leaves_earlier_output(tmp_path):
    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (2_000_000, 2_000_000))  # all but world.glb fit

    terrastride("build", CASES / "gp-paper.json", "--out", tmp_path)
    before = contents(tmp_path)
    done = terrastride("build", CASES / "gp-paper.json", "--out", tmp_path, "--set=seed=2", "--export=gltf",
                       "--set=terrain.resolution=257", status=1, preexec_fn=limit_file_size)
    assert "world.glb" in done.stderr
    assert contents(tmp_path) == before
    assert not list(tmp_path.glob(".*"))


def test_a_rebuild_drops_outdated_files_and_spares_inputs(tmp_path):
    small = ("--set=terrain.source=flat", "--set=terrain.resolution=33", "--set=look.vegetation=0")
    terrastride("build", CASES / "hills-gp.json", "--out", tmp_path, *small)
    (tmp_path / "notes.txt").write_text("mine")
    terrastride("build", CASES / "gp-paper.json", "--out", tmp_path)
    assert not (tmp_path / "route.csv").exists() and (tmp_path / "notes.txt").exists()

    workout = tmp_path / "route.csv"
    workout.write_bytes((CASES / "hills.csv").read_bytes())
    done = terrastride("build", CASES / "hills-gp.json", "--out", tmp_path, *small, f"--set=route.workout={workout}",
                       status=2)
    assert "its own inputs" in done.stderr
    assert workout.read_bytes() == (CASES / "hills.csv").read_bytes()
