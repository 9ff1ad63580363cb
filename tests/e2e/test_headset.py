"""The headset's path, against a real OpenXR runtime."""

import json
import os
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import DATA, ROOT, terrastride, xr_rig
from PIL import Image

HILLS = DATA / "cases" / "hills-gp.json"


def touch_once_under_way(folder, cue):
    """Half way through the run by its own log, however long the world took to build."""
    while not any(track.read_text().count("\n") > 100 for track in folder.glob("runs/*/*/track.csv")):
        time.sleep(0.2)
    cue.touch()


def test_a_workout_is_walked_in_stereo(tmp_path):
    eyes, cue = tmp_path / "eyes.png", tmp_path / "cue"
    threading.Thread(target=touch_once_under_way, args=[tmp_path, cue], daemon=True).start()
    xr_rig(["--shot", f"{cue}:{eyes}"], "play", HILLS, "--display", "xr", "--autopilot", "--seconds", 20,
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


def small_scene(folder, **keys):
    scene = {"version": 1, "title": "Small", "mode": "walk", "look": {"quality": "low", "vegetation": 0},
             "terrain": {"source": "flat", "size_m": 100, "resolution": 33}, **keys}
    (folder / "small.json").write_text(json.dumps(scene))
    return folder / "small.json"


def test_the_conditions_of_a_sitting_share_one_session(tmp_path, monkeypatch):
    monkeypatch.setenv("OXR_DEBUG_ENTRYPOINTS", "1")  # Monado then names each call that reaches it
    scene = small_scene(tmp_path, study={"conditions": [{"name": "one"}, {"name": "two"}]})
    done = xr_rig([], "play", scene, "--display", "xr", "--autopilot", "--seconds", 3, "--out", tmp_path / "runs")
    runs = [json.loads(record.read_text()) for record in tmp_path.glob("runs/*/*/run.json")]
    assert sorted((run["condition"], run["display"]) for run in runs) == [("one", "xr"), ("two", "xr")]
    calls = done.stderr.splitlines()
    assert calls.count("xrCreateSession") == calls.count("xrBeginSession") == 1
    assert calls.count("xrEndFrame") > max(run["frames"] for run in runs)


def test_the_launcher_keeps_the_session_between_runs_and_reopens_when_it_must(tmp_path):
    if os.geteuid() != 0:
        pytest.skip("the headset rig needs root")
    script = Path(__file__).with_name("launch_in_headset.py")
    subprocess.run([ROOT / "tools" / "xr-rig", "--", sys.executable, script, small_scene(tmp_path)], check=True)
    runs = [json.loads(record.read_text()) for record in sorted(tmp_path.rglob("run.json"))]
    assert [run["display"] for run in runs] == ["xr", "xr", "window", "xr", "window"]
    for eye in np.split(np.asarray(Image.open(tmp_path / "waiting.png").convert("L")), 2, axis=1):
        assert np.mean(eye < 10) > 0.8, "the wait is dark"
        assert np.sum(eye > 120) > 50, "but for its words"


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
    within = xr_rig([], "doctor").stdout
    assert "Headset    ok   Monado" in within and "the headset is simulated" in within
