"""The headset's path, against a real OpenXR runtime."""

import json

import numpy as np
import pandas as pd
from conftest import DATA, terrastride, xr_rig
from PIL import Image

HILLS = DATA / "cases" / "hills-gp.json"


def test_a_workout_is_walked_in_stereo(tmp_path):
    eyes = tmp_path / "eyes.png"
    xr_rig(["--shot", f"15:{eyes}"], "play", HILLS, "--display", "xr", "--autopilot", "--seconds", 20,
           "--out", tmp_path / "runs")
    (run,) = tmp_path.glob("runs/*/*")
    assert json.loads((run / "run.json").read_text())["display"] == "xr"
    track = pd.read_csv(run / "track.csv")
    assert len(track) >= 200
    assert track["distance_m"].iloc[-1] > 3

    left, right = np.split(np.asarray(Image.open(eyes).convert("RGB"), dtype=float), 2, axis=1)
    rows = len(left)
    ground = left[rows * 7 // 8:]
    assert np.mean(ground[..., 1] > ground[..., 2] + 15) > 0.5, "grass and trail are at the bottom"
    # What is near differs between the eyes, and what is far hardly does.
    difference = np.abs(left - right).mean(axis=(1, 2))
    assert difference[rows * 7 // 8:].mean() > 2
    assert difference.mean() < 25


def test_a_lost_runtime_ends_with_a_message_and_whole_logs(tmp_path):
    done = xr_rig(["--lose", 12], "play", DATA / "cases" / "gp-paper.json", "--display", "xr",
                  "--out", tmp_path / "runs", status=1)
    assert "did not come back" in done.stderr
    (run,) = tmp_path.glob("runs/*/*")
    assert json.loads((run / "run.json").read_text())["completed"] is False
    assert pd.read_csv(run / "events.csv")["event"].iloc[-1] == "run_end"
    assert pd.read_csv(run / "track.csv")["time_s"].iloc[-1] > 10


def test_xr_without_a_runtime_fails_with_the_fix(tmp_path):
    done = terrastride("play", HILLS, "--display", "xr", "--out", tmp_path / "runs", status=1)
    assert "no OpenXR runtime" in done.stderr
    assert "SteamVR" in done.stderr


def test_auto_without_a_runtime_says_why_and_opens_the_window(screen, tmp_path):
    done = terrastride("play", DATA / "cases" / "gp-paper.json", "--seconds", 0.3, "--out", tmp_path / "runs")
    assert "no OpenXR runtime" in done.stderr
    (record,) = tmp_path.glob("runs/*/*/run.json")
    assert json.loads(record.read_text())["display"] == "window"


def test_doctor_names_each_part_and_its_fix():
    without = terrastride("doctor").stdout
    for part in ("GPU", "Runtime", "Headset", "Bluetooth", "Audio"):
        assert f"\n{part} " in without
    assert "WiVRn" in without
    assert "Headset    ok   Monado" in xr_rig([], "doctor").stdout
