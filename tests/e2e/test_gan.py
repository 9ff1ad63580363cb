"""Training, measuring and inverting the GAN through the finished program."""

import json
import os
import shutil
import subprocess
import time

import numpy as np
import pytest
from scipy.ndimage import gaussian_filter

from conftest import DATA, PROGRAM, ROOT, real_data, terrastride

HILLS = DATA / "cases" / "hills-gan.json"
needs_libtorch = pytest.mark.skipif(not (PROGRAM.parent / "terrastride_torch.so").exists(), reason="no LibTorch module")

TINY = {"generator_channels": [8], "discriminator_channels": [8, 8], "steps": 60, "batch": 4, "reductions": [1]}


@pytest.fixture
def tiles(tmp_path):
    folder = tmp_path / "tiles"
    folder.mkdir()
    for seed in range(2):
        np.save(folder / f"{seed}.npy", 500 * gaussian_filter(np.random.default_rng(seed).normal(size=(64, 80)), 4))
    (folder / "README.txt").write_text("not a heightmap")
    return folder


def weights_of(model):
    """What lies between the header, which has the time taken, and the checksum."""
    return model.read_bytes().split(b"\n", 2)[2][:-8]


def steps_of(model):
    return json.loads(model.read_bytes().split(b"\n", 2)[1])["landform_steps"] if model.exists() else 0


@needs_libtorch
def test_training_resumes_exactly_after_a_kill(tmp_path, tiles):
    config = tmp_path / "tiny.json"
    config.write_text(json.dumps({"threads": 1, "crops": 50, "landform": TINY, "detail": {**TINY, "crop_side": 16}}))
    straight, killed = tmp_path / "straight.gan", tmp_path / "killed.gan"
    assert "left" in terrastride("train", tiles, "--out", straight, "--config", config).stderr
    assert (tmp_path / "straight.gan.png").exists()

    command = [PROGRAM, "train", tiles, "--out", killed, "--config", config, "--set", "save_every_s=0"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as training:
        while steps_of(killed) < 3 and training.poll() is None:
            time.sleep(0.02)
        training.kill()
    assert 3 <= steps_of(killed) < 60
    assert "Resuming" in terrastride("train", tiles, "--out", killed, "--set", "save_every_s=60").stderr
    assert weights_of(killed) == weights_of(straight)

    other_size = terrastride("train", tiles, "--out", killed, "--set", "detail.generator_channels=[9]", status=2)
    assert "other sizes" in other_size.stderr


@pytest.mark.parametrize("arguments, cause", [
    (["--set", "landform.bach=4"], "batch"),
    (["--set", "detail.batch=100000"], "256"),
    (["--set", "landform.discriminator_channels=[8,8,8,8,8,8,8]"], "fewer layers"),
    (["--config", ROOT / "config" / "training" / "paper.json"], "cells of hilly land"),
    (["--config", ROOT / "config" / "training" / "shipped.json"], "cells of hilly land"),
])
def test_training_refuses_with_the_cause(tmp_path, tiles, arguments, cause):
    assert cause in terrastride("train", tiles, "--out", tmp_path / "new.gan", *arguments, status=2).stderr
    assert not (tmp_path / "new.gan").exists()


def test_training_does_not_overwrite_another_kind_of_file(tmp_path, tiles):
    (tmp_path / "thesis.txt").write_text("three years of work")
    terrastride("train", tiles, "--out", tmp_path / "thesis.txt", status=2)
    assert (tmp_path / "thesis.txt").read_text() == "three years of work"


def test_the_latent_alone_fits_the_route_with_the_same_bytes_on_any_threads(tmp_path):
    for threads in "13":
        terrastride("build", HILLS, "--out", tmp_path / threads, "--set", "route.fit=latent",
                    env={**os.environ, "TERRASTRIDE_THREADS": threads})
    assert (tmp_path / "1" / "heights.npy").read_bytes() == (tmp_path / "3" / "heights.npy").read_bytes()
    costs = json.loads((tmp_path / "1" / "report.json").read_text())["costs"]
    assert costs["after_inversion"]["elevation"] <= 0.05 < costs["before_inversion"]["elevation"]
    assert costs["after_inversion"]["water"] == 0


@pytest.mark.parametrize("steps", [
    [(4, 4, 0), (6, 5, 7), (3, 4.5, 10), (6, 6, -2), (5, 5, 5), (3, 4, 1)],
    [(30, 4.8, 12)],
    9 * [(2, 8, 6), (3, 9, -2)],
], ids=["hills", "climb", "intervals"])
def test_the_latent_alone_reaches_the_papers_elevation_for_five_seeds(tmp_path, steps):
    workout = tmp_path / "workout.csv"
    workout.write_text("minutes,speed_kmh,incline_pct\n" + "".join(f"{m},{kmh},{pct}\n" for m, kmh, pct in steps))
    for seed in range(1, 6):
        terrastride("build", HILLS, "--out", tmp_path / "out", "--set", "route.fit=latent",
                    "--set", f"route.workout={workout}", "--set", f"seed={seed}")
        costs = json.loads((tmp_path / "out" / "report.json").read_text())["costs"]["after_inversion"]
        assert costs["elevation"] <= 0.05 and costs["water"] == 0, f"seed {seed}"


def test_a_damaged_model_is_named(tmp_path):
    (tmp_path / "half.gan").write_bytes((ROOT / "models" / "terrain.gan").read_bytes()[:100_000])
    done = terrastride("build", HILLS, "--out", tmp_path / "out", "--set", f"gan.model={tmp_path}/half.gan", status=2)
    assert "half.gan" in done.stderr and "damaged" in done.stderr


def test_without_libtorch_the_program_makes_land_and_says_how_to_train(tmp_path, tiles):
    (tmp_path / "bin").mkdir()
    alone = shutil.copy(PROGRAM, tmp_path / "bin")
    (tmp_path / "share").symlink_to(PROGRAM.parent / "share")
    subprocess.run([alone, "build", HILLS, "--out", tmp_path / "out"], check=True)
    assert np.load(tmp_path / "out" / "heights.npy").std() > 10

    small = ["--set", "landform.reductions=[1]", "--set", "detail.reductions=[1]"]
    command = [alone, "train", tiles, "--out", tmp_path / "new.gan", *small]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 2 and "needs LibTorch" in done.stderr and "tools/train" in done.stderr
    assert not (tmp_path / "new.gan").exists()


def test_the_program_does_not_link_libtorch():
    assert "libtorch" not in subprocess.run(["ldd", PROGRAM], capture_output=True, text=True, check=True).stdout


def test_the_shipped_model_with_erosion_is_like_real_land(tmp_path):
    model = shutil.copy(ROOT / "models" / "terrain.gan", tmp_path)
    tiles = real_data("dem")
    table = terrastride("train", tiles / "train", "--out", model, "--measure", tiles / "validation").stdout
    real, noise, alone, eroded = [[float(cell.strip(" %")) for cell in line.split("|")[2:-1]]
                                  for line in table.splitlines()[-5:-1]]
    assert eroded[0] <= 2 and alone[0] < noise[0]
    assert eroded[2:4] == pytest.approx(real[2:4], abs=0.15)
    assert eroded[6] < 23, "gullies follow the grid: 20% of the slope would by chance"
