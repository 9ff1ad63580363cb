"""Scenes as they were released keep their land, since a study may be half run, and a simulated run keeps its track.

tests/data/released holds copies of the scenes, so that the shipped ones may change. Each `land/NAME.csv` is every 16th
row and column of the heights that version 0.1.0 built. `run/` is a simulated walk over `hills.json`, stored again
with two corrections to that version's: the deck is led in fewer steps and timed, and the world makes up its lag after
the start at under 2% instead of 10%, so it is up to 0.73 m further back during the first minute.
"""

import numpy as np
import pandas as pd
import pytest

from conftest import DATA, terrastride

RELEASED = DATA / "released"


@pytest.mark.parametrize("name", sorted(scene.stem for scene in RELEASED.glob("*.json")))
def test_a_released_scene_keeps_its_land(name, tmp_path):
    terrastride("build", RELEASED / f"{name}.json", "--out", tmp_path / "out")
    heights_m = np.load(tmp_path / "out" / "heights.npy")[::16, ::16]
    stored_m = np.loadtxt(RELEASED / "land" / f"{name}.csv", delimiter=",")
    assert heights_m.shape == stored_m.shape
    assert np.abs(heights_m - stored_m).mean() < 0.25


def test_a_simulated_run_keeps_its_track_and_events(tmp_path):
    options = ["--display", "none", "--autopilot", "--treadmill", "simulated", "--seconds", 400, "--out", tmp_path]
    folder = terrastride("play", RELEASED / "hills.json", *options).stdout.strip()

    events, stored_events = pd.read_csv(f"{folder}/events.csv"), pd.read_csv(RELEASED / "run" / "events.csv")
    pd.testing.assert_frame_equal(events[stored_events.columns], stored_events, rtol=0, atol=0.05)
    track = pd.read_csv(f"{folder}/track.csv")[::150].reset_index(drop=True)
    stored_track = pd.read_csv(RELEASED / "run" / "track.csv")
    pd.testing.assert_frame_equal(track[stored_track.columns], stored_track, rtol=0, atol=0.05, check_dtype=False)
