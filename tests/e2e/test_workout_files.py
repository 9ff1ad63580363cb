"""Files that people bring, in each place where they may give them."""

import json
import shutil

import pytest
from conftest import DATA, terrastride

UNREAD = {
    "ERG": (DATA / "faulty-workouts" / "watts.erg").read_bytes(),
    "PWX": b'<?xml version="1.0"?>\n<pwx version="1.0"><workout/></pwx>',
    "PDF": b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n",
}


@pytest.mark.parametrize("name", ["plan.erg", "plan.json", "plan"])
@pytest.mark.parametrize("kind", UNREAD)
def test_a_format_that_is_not_read_is_named(tmp_path, kind, name):
    file = tmp_path / name
    file.write_bytes(UNREAD[kind])
    scene = tmp_path / "scene.json"
    scene.write_text(json.dumps({"version": 1, "mode": "treadmill", "route": {"workout": name}}))
    for arguments in (["check", file], ["check", scene], ["build", file, "--out", tmp_path / "out"]):
        message = terrastride(*arguments, status=2).stderr
        assert kind in message and "does not read" in message and "JSON" not in message


@pytest.mark.parametrize("name", ["route.json", "route"])
@pytest.mark.parametrize("sample", ["track.kmz", "track.kml", "line.geojson", "track.gpx"])
def test_check_reads_a_route_under_any_name(tmp_path, sample, name):
    file = shutil.copy(DATA / "workouts" / sample, tmp_path / name)
    assert json.loads(terrastride("check", file).stdout)["distance_m"] == pytest.approx(333.6, abs=0.1)
    assert "route.workout" in terrastride("build", file, "--out", tmp_path / "out", status=2).stderr
