"""Islands and swimming. The coast is measured here with numpy, apart from anything that the program reports."""

import json

import numpy as np
import pandas as pd
import pytest
from PIL import Image, ImageDraw, ImageFilter
from scipy import ndimage

from conftest import ROOT, real_data, terrastride, xr_rig

ISLANDS = ["barbados", "taiwan", "new-zealand", "japan-korea"]


def write_scene(folder, coast, resolution=256, **sections):
    scene = {"version": 1, "mode": "swim", "seed": 3, "sea": {"coast": str(coast)}, "look": {"vegetation": 0},
             "terrain": {"source": "gp", "size_m": 1022, "resolution": resolution, "erosion": 0}, **sections}
    path = folder / "island.json"
    path.write_text(json.dumps(scene))
    return path


def build(scene, out, *changes):
    terrastride("build", scene, "--out", out, *[word for change in changes for word in ("--set", change)])
    return np.load(out / "heights.npy").astype(float), json.loads((out / "report.json").read_text())


def detail(heights):
    return heights - ndimage.gaussian_filter(heights, 3)


def check_coast(folder, coast, land):
    """Requires all that an island promises, against the same scene without a sea."""
    scene = write_scene(folder, coast, len(land))
    before, plain = build(scene, folder / "plain", "sea=null")
    after, report = build(scene, folder / "island")
    cell_m, dry = report["cell_m"], after > report["water_level_m"]

    assert "sea" not in plain["seconds"] and "sea" in report["seconds"]
    assert (dry & land).sum() / (dry | land).sum() >= 0.99
    islands, count = ndimage.label(land)
    assert len(np.unique(islands[dry & land])) == count
    assert abs(after.mean() - before.mean()) <= 1e-5 * np.ptp(before)

    shore = ndimage.binary_dilation(dry) & ndimage.binary_dilation(~dry)
    slope = np.hypot(*np.gradient(after, cell_m))[shore]
    assert np.median(slope) < 0.35
    assert slope.max() < 2

    for side in (land, ~land):
        far = ndimage.distance_transform_edt(side) * cell_m > 110
        if far.sum() > 500:
            assert np.corrcoef(before[far], after[far])[0, 1] > 0.9
            # Looser, since hollows are raised and steep hills eased, and this detail is only decimetres high.
            assert np.corrcoef(detail(before)[far], detail(after)[far])[0, 1] > 0.7


@pytest.mark.parametrize("name", ["barbados", "taiwan", "new_zealand", "japan_korea"])
def test_real_coasts(tmp_path, name):
    coast = real_data(f"coasts/{name}.png")
    check_coast(tmp_path, coast, np.array(Image.open(coast)) > 127)


def drawn_mask(side):
    """A blurred doodle: a mainland that runs off the picture, an atoll, and a spit."""
    image = Image.new("L", (side, side))
    pen = ImageDraw.Draw(image)
    pen.polygon([(0, 0), (0.8 * side, 0), (0.3 * side, 0.45 * side), (0, 0.6 * side)], fill=255)
    pen.ellipse([0.5 * side, 0.5 * side, 0.8 * side, 0.8 * side], outline=255, width=side // 25)
    pen.line([(0.1 * side, 0.9 * side), (0.4 * side, 0.7 * side)], fill=255, width=side // 40)
    return image.filter(ImageFilter.GaussianBlur(side / 200))


def noisy_mask(side):
    field = ndimage.gaussian_filter(np.random.default_rng(1).normal(size=(side, side)), 1)
    return Image.fromarray(np.uint8(255 * (field > 0.1)))


def speck_mask(side):
    return Image.fromarray(np.uint8(255 * (np.random.default_rng(2).random((side, side)) < 0.001)))


@pytest.mark.parametrize("make, side, resolution", [(drawn_mask, 1000, 257), (drawn_mask, 100, 300),
                                                    (noisy_mask, 128, 128), (speck_mask, 200, 200)])
def test_other_masks(tmp_path, make, side, resolution):
    image = make(side)
    image.save(tmp_path / "coast.png")
    land = np.array(image.resize((resolution, resolution), Image.BILINEAR)) > 127
    check_coast(tmp_path, tmp_path / "coast.png", land)


@pytest.mark.parametrize("mode", ["swim", "tour"])
def test_mass_is_kept_on_eroded_land_too(tmp_path, mode):
    """Without a sea such land gets lakes, which must not shift the comparison."""
    scene = write_scene(tmp_path, ROOT / "config" / "coasts" / "taiwan.png", 128, mode=mode)
    before, _ = build(scene, tmp_path / "plain", "terrain.erosion=0.5", "sea=null")
    after, _ = build(scene, tmp_path / "island", "terrain.erosion=0.5")
    assert abs(after.mean() - before.mean()) <= 1e-4 * np.ptp(before)


def test_a_file_that_is_no_picture_is_refused(tmp_path):
    (tmp_path / "coast.png").write_text("not a picture")
    done = terrastride("build", write_scene(tmp_path, "coast.png", 64), "--out", tmp_path / "out", status=2)
    assert "coast.png" in done.stderr


def read_run(out):
    (track,) = out.glob("*/*/track.csv")
    return pd.read_csv(track), pd.read_csv(track.with_name("events.csv"))


@pytest.mark.parametrize("name", ISLANDS)
def test_the_autopilot_finishes_each_shipped_island(tmp_path, name):
    terrastride("play", ROOT / "config" / f"{name}.json", "--display", "none", "--autopilot", "--speedup", 1000,
                "--seconds", 1500, "--out", tmp_path)
    track, events = read_run(tmp_path)
    counts = events.event.value_counts()
    assert counts["swim_finish"] == 1 and "gate_missed" not in counts and "out_of_breath" not in counts
    assert track.gates.iloc[-1] == counts["gate_passed"] > 10
    assert track.depth_m.max() > 2 and 0 < track.breath_s.min() < 40
    path_m = np.linalg.norm(np.diff(track[["x_m", "y_m", "z_m"]], axis=0), axis=1).sum()
    assert track.distance_m.iloc[-1] == pytest.approx(path_m, rel=0.05)


def test_breaststroke_in_the_headset(tmp_path):
    """A software renderer sees too few poses for a steady mean speed, so this bounds the best that is reached."""
    scene = write_scene(tmp_path, ROOT / "config" / "coasts" / "barbados.png", 64,
                        look={"vegetation": 0, "quality": "low"})
    xr_rig(["--act", "breaststroke"], "play", scene, "--display", "xr", "--seconds", 16, "--set", "sea.life=0",
           "--out", tmp_path)
    track, _ = read_run(tmp_path)
    yaw = np.radians(track.yaw_deg.iloc[-1])
    ahead_m = -(track.x_m * np.sin(yaw) + track.z_m * np.cos(yaw))
    assert 0.3 < (ahead_m.diff(5) / track.time_s.diff(5)).max() < 1.5
    assert track.depth_m.max() == 0 and np.ptp(track.y_m) < 0.01
