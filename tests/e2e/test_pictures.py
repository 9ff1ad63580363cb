"""Each mode's picture against a golden one, with validation on. TERRASTRIDE_NEW_GOLDEN=1 replaces the golden ones."""

import json
import os

import numpy as np
import pytest
from conftest import DATA, ROOT, terrastride
from PIL import Image

CASES = DATA / "cases"
# The Gaussian process stands in for the GAN, so that a better model does not change these pictures.
VIEWS = {
    "treadmill": (CASES / "hills-gp.json", "--seconds", 40),
    "swim": (ROOT / "config" / "barbados.json", "--set", "terrain.source=gp", "--seconds", 1),
    "tour": (CASES / "town-survey.json", "--seconds", 1),
    "walk": (CASES / "town.json", "--seconds", 1),
}


def changed_share(first, second):
    """The share of 4 x 4 blocks that differ plainly. Drivers disagree about single pixels along edges."""
    blocks = [np.asarray(picture.convert("RGB").reduce(4), dtype=float) for picture in (first, second)]
    return np.mean(np.abs(blocks[0] - blocks[1]).max(axis=2) > 20)


def shot(tmp_path, *arguments):
    out = tmp_path / "shot.png"
    environment = {**os.environ, "TERRASTRIDE_VALIDATE": "1"}
    done = terrastride("shot", *arguments, "--size", "384x216", "--out", out, env=environment)
    assert "validation:" not in done.stderr
    return Image.open(out).copy(), json.loads(done.stdout)


@pytest.mark.parametrize("mode", VIEWS)
def test_mode_looks_as_it_did_and_keeps_to_the_budget(mode, tmp_path):
    picture, cost = shot(tmp_path, *VIEWS[mode])
    golden = DATA / "golden" / f"{mode}.png"
    if os.environ.get("TERRASTRIDE_NEW_GOLDEN") == "1":
        picture.convert("RGB").save(golden, optimize=True)
    assert changed_share(picture, Image.open(golden)) < 0.02
    assert 0 < cost["draws"] <= 150
    assert 0 < cost["triangles"] <= 750_000


def test_the_tolerance_notices_a_turn_of_two_degrees(tmp_path):
    picture, _ = shot(tmp_path, *VIEWS["walk"], "--yaw", 2)
    assert changed_share(picture, Image.open(DATA / "golden" / "walk.png")) > 0.05


def test_presets_change_the_cost(tmp_path):
    scene = (CASES / "hills-gp.json", "--at", 900, "--set")
    low, high = (shot(tmp_path, *scene, f"look.quality={name}")[1]["triangles"] for name in ("low", "high"))
    assert high > 2 * low


@pytest.mark.parametrize("flag, value", [("--size", "0x10"), ("--size", "99999x9"), ("--at", "-1"), ("--at", "nan")])
def test_bad_flags_are_refused_by_name(flag, value, tmp_path):
    done = terrastride("shot", CASES / "hills-gp.json", f"{flag}={value}", "--out", tmp_path / "a.png", status=2)
    assert flag in done.stderr
    assert not (tmp_path / "a.png").exists()
