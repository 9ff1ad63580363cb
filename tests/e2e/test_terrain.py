"""The files that `build` writes, measured with NumPy and SciPy and none of the program's own code."""

import heapq
import json
import os

import numpy as np
import pytest
from PIL import Image
from scipy.ndimage import map_coordinates
from scipy.spatial import cKDTree

from conftest import DATA, real_data, terrastride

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
