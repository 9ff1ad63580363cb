"""What the finished program hands to a runtime that can show the real room, and to one that cannot."""

import json

import numpy as np
import pytest
from fake_runtime import FakeRuntime
from test_treadmill import logged

# From the OpenXR specification.
OPAQUE, ALPHA_BLEND = 1, 3
BLEND_TEXTURE_SOURCE_ALPHA = 2

SIDE = 96
EYE_EDGES_RAD = [(-0.9, 0.75), (-0.75, 0.9)]  # as the fake runtime has them


@pytest.fixture
def scene(tmp_path):
    (tmp_path / "walk.csv").write_text("duration_s,speed_kmh,incline_pct\n180,5,0\n")
    path = tmp_path / "scene.json"
    path.write_text(json.dumps({
        "version": 1, "mode": "treadmill", "terrain": {"source": "flat"},
        "look": {"vegetation": 0, "quality": "low", "volume": 0}, "route": {"workout": "walk.csv", "fit": "none"},
    }))
    return path


def playing(xr, scene, *arguments):
    return xr.playing(scene, "--out", scene.parent / "runs", "--treadmill", "simulated", *arguments)


def set_off(xr, scene):
    xr.order(hand="0.1 1.55 -0.3")
    for event in ("safety_notice", "workout_start"):
        xr.run(1)
        xr.order(trigger=1)
        xr.run(0.3)
        xr.order(trigger=0)
        xr.wait(lambda event=event: logged(scene, event), event)
    xr.order(hand="0.35 1 0.6")


def blending(xr):
    frame = xr.last_frame()
    return frame["blend"], frame["flags"]


def test_the_belt_shows_underfoot_and_the_room_on_a_halt(scene, tmp_path, monkeypatch):
    monkeypatch.setenv("TERRASTRIDE_VALIDATE", "1")
    xr = FakeRuntime(tmp_path, monkeypatch, blend="alpha", rate=10, size=SIDE, sway=0.002)
    with playing(xr, scene):
        xr.run(0.5)
        assert (xr.eyes()[..., 3] == 0).mean() > 0.75
        set_off(xr, scene)
        xr.run(1.5)
        assert blending(xr) == (ALPHA_BLEND, BLEND_TEXTURE_SOURCE_ALPHA)
        ahead = xr.eyes()
        assert ahead[..., 3].min() == 255
        assert ahead[:, :10, :, 2].min() > 100, "each eye has its sky"

        xr.order(head="0 1.6 0 0 -80")
        xr.run(0.7)
        eyes = xr.eyes()
        clear = eyes[..., 3] < 128
        assert clear[:, SIDE // 2, SIDE // 2].all() and not clear[:, :, [0, -1]].any()
        assert eyes[eyes[..., 3] == 0].max() <= 7  # premultiplied: half a step of alpha is 6.5 in sRGB
        # It lies on the floor, 1.6 m away, and the eyes are 64 mm apart.
        left, right = (np.average(np.interp(np.arange(SIDE) + 0.5, [0, SIDE], np.tan(edges_rad)),
                                  weights=255 - eye[SIDE // 2, :, 3]) for eye, edges_rad in zip(eyes, EYE_EDGES_RAD))
        assert left - right == pytest.approx(0.064 / 1.6, abs=0.005)

        xr.order(head="0 1.6 0 0 0")
        xr.run(0.7)
        xr.order(focus=0)
        xr.run(1)
        alpha = xr.eyes()[..., 3]
        assert blending(xr) == (ALPHA_BLEND, BLEND_TEXTURE_SOURCE_ALPHA)
        assert (alpha == 0).mean() > 0.85
        assert (alpha[:, SIDE * 7 // 16, SIDE // 2] == 255).all()


@pytest.mark.parametrize("offered, setting", [("opaque", "belt"), ("alpha", "none")])
def test_otherwise_the_picture_is_opaque(scene, tmp_path, monkeypatch, offered, setting):
    xr = FakeRuntime(tmp_path, monkeypatch, blend=offered, rate=10, size=32, head="0 1.6 0 0 -80")
    with playing(xr, scene, "--set", f"treadmill.passthrough={setting}"):
        assert xr.eyes()[..., 3].min() == 255
        set_off(xr, scene)
        assert xr.eyes()[..., 3].min() == 255
        xr.order(focus=0)
        xr.run(1)
        assert xr.eyes()[..., 3].min() == 255
        assert all(f"blend={OPAQUE} " in frame.detail for frame in xr.frames())
        assert blending(xr) == (OPAQUE, 0)
