"""Scene files through the command line, and the schema and reference page that come from the reader's table."""

import json
import re
import shutil
import subprocess
import sys

import jsonschema
import pytest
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
    from check_layers import breaches, shared_type_names

    assert breaches("engine/render/a.cpp", '#include "world/world.hpp"')
    assert breaches("game/a.cpp", "#include <vulkan/vulkan.h>")
    assert not breaches("game/a.cpp", '#include "world/world.hpp"')
    assert shared_type_names({"a.hpp": "struct Lod {", "b.hpp": "class Lod : public Base {"})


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
