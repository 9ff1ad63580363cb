"""Scene files through the command line, and the schema and reference page that come from the reader's table."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
from PIL import Image
from conftest import DATA, PROGRAM, ROOT, terrastride

SCENES = sorted([*(ROOT / "config").glob("*.json"), *(DATA / "cases").glob("*.json")])


@pytest.fixture(scope="module")
def schema():
    return json.loads(terrastride("schema").stdout)


@pytest.mark.parametrize("scene", SCENES, ids=lambda scene: f"{scene.parent.name}/{scene.stem}")
def test_check_prints_a_scene_that_fits_the_schema_and_reads_back_the_same(scene, schema, tmp_path):
    printed = terrastride("check", scene).stdout
    jsonschema.validate(json.loads(printed), schema)
    jsonschema.validate(json.loads(re.sub(r"(?m)^\s*//.*", "", scene.read_text())), schema)
    (tmp_path / "again.json").write_text(printed)
    assert terrastride("check", tmp_path / "again.json").stdout == printed


@pytest.mark.parametrize("keys", [{"terain": {}}, {"look": {"haze": 2}}, {"mode": "fly"}, {"walk": {"room_m": [4]}}])
def test_the_schema_refuses_what_the_reader_refuses(keys, schema, tmp_path):
    scene = {"version": 1, "mode": "walk", **keys}
    (tmp_path / "bad.json").write_text(json.dumps(scene))
    assert "bad.json" in terrastride("check", tmp_path / "bad.json", status=2).stderr
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(scene, schema)


def places_in(value, path=()):
    """The path of every value within a scene. One item stands for all of its list."""
    members = value.items() if isinstance(value, dict) else enumerate(value[:1]) if isinstance(value, list) else []
    for key, member in members:
        yield (*path, key)
        yield from places_in(member, (*path, key))


def test_the_schema_and_the_reader_agree_on_every_null(schema, tmp_path):
    slide = {"id": "q", "text": "Well?", "scale": [1, 2], "low": "a", "high": "b", "button": "On", "score": "s",
             "reversed": True}
    scene = {"version": 1, "mode": "tour", "title": "", "look": {"haze": 0.2}, "terrain": {"water_level_m": -900},
             "sculpt": {"strokes": [{"brush": "raise", "radius_m": 20, "height_m": 2, "points_m": [[1, 1]]}]},
             "city": {"tile_kinds": [], "layers": {"main": None}},
             "study": {"before": ["ssq"], "words": {"next": "On"}, "conditions": [{"name": "a", "set": {}}],
                       "after": [{"name": "mine", "scale": [1, 2], "labels": ["a", "b"], "slides": [slide]}],
                       "stops": [{"name": "here", "at_m": [5, 5], "yaw_deg": 0, "ask": [], "slides": []}]}}
    validator = jsonschema.Draft202012Validator(schema)
    verdicts = set()
    for *parents, key in places_in(scene):
        changed = holder = json.loads(json.dumps(scene))
        for parent in parents:
            holder = holder[parent]
        holder[key] = None
        (tmp_path / "null.json").write_text(json.dumps(changed))
        done = subprocess.run([PROGRAM, "check", tmp_path / "null.json"], capture_output=True, text=True)
        # Some keys may be null, but are then missed by a rule that spans several keys.
        refuses_null = "found null" in done.stderr or "is missing" in done.stderr
        assert validator.is_valid(changed) != refuses_null, (parents, key, done.stderr)
        verdicts.add(refuses_null)
    assert verdicts == {True, False}


def test_a_lake_is_advised_the_value_of_invert_that_is_not_set(tmp_path):
    for invert, advised in (("false", "true"), ("true", "false")):
        picture = Image.new("L", (64, 64), 0 if invert == "true" else 255)
        picture.paste(255 if invert == "true" else 0, (16, 16, 48, 48))
        picture.save(tmp_path / "lake.png")
        done = terrastride("build", ROOT / "config/barbados.json", "--out", tmp_path / "out", "--set",
                           f"sea.coast={tmp_path}/lake.png", "--set", f"sea.invert={invert}",
                           "--set", "terrain.resolution=129")
        assert f"set sea.invert to {advised}" in done.stderr


def test_a_speedup_of_1_keeps_to_the_clock(tmp_path):
    """A lower bound, so a slow machine cannot fail it. The folder is printed as the run begins."""
    command = [PROGRAM, "play", ROOT / "config/walled-garden.json", "--display", "none", "--autopilot",
               "--seconds", "3", "--speedup", "1", "--out", tmp_path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as run:
        folder = Path(run.stdout.readline().strip())
        assert run.wait() == 0
    assert (folder / "track.csv").stat().st_mtime - (folder / "map.png").stat().st_mtime > 2.5


def test_the_committed_schema_and_reference_are_current(schema):
    advice = "run tools/reference"
    assert json.loads((ROOT / "assets" / "scene.schema.json").read_text()) == schema, advice
    assert (ROOT / "docs" / "scene.md").read_text().endswith(terrastride("schema", "--markdown").stdout), advice


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_scene_from_windows_means_the_same(encoding, tmp_path):
    (tmp_path / "Æfing").mkdir()
    (tmp_path / "Æfing" / "hills.csv").write_bytes((DATA / "cases" / "hills.csv").read_bytes())
    text = '{\r\n"version": 1, "Mode": "Treadmill", "route": {"workout": "Æfing\\\\Hills.CSV"}\r\n}'
    (tmp_path / "scene.json").write_bytes(text.encode(encoding))
    scene = json.loads(terrastride("check", tmp_path / "scene.json").stdout)
    assert scene["route"]["workout"] == str(tmp_path / "Æfing" / "hills.csv")


def test_set_finds_a_file_that_the_shell_completed(tmp_path):
    (tmp_path / "mine.csv").write_text("duration_s,speed_kmh,incline_pct\n60,5,1\n")
    done = terrastride("check", DATA / "cases" / "hills-gp.json", "--set", "route.workout=mine.csv", cwd=tmp_path)
    assert json.loads(done.stdout)["route"]["workout"] == str(tmp_path / "mine.csv")


def test_check_gives_a_workouts_totals():
    workout = DATA / "cases" / "hills.csv"
    rows = [[float(cell) for cell in line.split(",")] for line in workout.read_text().split()[1:]]
    totals = json.loads(terrastride("check", workout).stdout)
    assert totals["duration_s"] == sum(seconds for seconds, _, _ in rows)
    assert totals["distance_m"] == pytest.approx(sum(seconds * kmh / 3.6 for seconds, kmh, _ in rows))


def test_the_layer_check_can_fail(monkeypatch):
    monkeypatch.setattr(sys, "path", [str(ROOT / "tools"), *sys.path])
    from check_layers import breaches

    def breaches_in(name, header):
        return breaches(name, f"#include {header}\nnamespace ts::{name.split('/')[0]} {{")

    assert breaches_in("engine/render/a.cpp", '"world/world.hpp"')
    assert breaches_in("game/a.cpp", "<vulkan/vulkan.h>")
    assert breaches_in("game/a.cpp", '"devices/devices.hpp"')
    assert breaches_in("study/a.cpp", "<unistd.h>")
    assert not breaches_in("game/a.cpp", '"world/world.hpp"')
    assert breaches("game/a.cpp", "namespace ts {")


def test_a_result_that_cannot_be_written_is_an_error():
    with open("/dev/full", "w") as full:
        done = subprocess.run([PROGRAM, "check", ROOT / "config/workouts/gentle-hills.csv"], stdout=full,
                              stderr=subprocess.PIPE, text=True)
    assert done.returncode == 1 and "stdout" in done.stderr


def test_no_command_overwrites_its_own_input(tmp_path):
    plan = shutil.copy(ROOT / "config/floors/walled-garden.json", tmp_path / "skeleton.json")
    assert "its own input" in terrastride("skeleton", plan, "--out", tmp_path, status=2).stderr
    layer = shutil.copy(ROOT / "config/town/roof.png", tmp_path / "overview.png")
    done = terrastride("build", ROOT / "config/town.json", "--set", f"city.layers.roof={layer}", "--out", tmp_path,
                       status=2)
    assert "its own inputs" in done.stderr
