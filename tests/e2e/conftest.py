"""Fixtures for tests that drive the finished program as a user would."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "tests" / "data"
PROGRAM = Path(os.environ.get("TERRASTRIDE_PROGRAM", ROOT / "build" / "terrastride"))


@pytest.fixture(autouse=True)
def private_home(tmp_path, monkeypatch):
    """Keeps every test away from the user's folders, screen, speakers, headset and Bluetooth."""
    for name in ("XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CONFIG_HOME"):
        monkeypatch.setenv(name, str(tmp_path / name.lower()))
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("ALSOFT_DRIVERS", "null")
    monkeypatch.setenv("XR_RUNTIME_JSON", str(tmp_path / "no-runtime.json"))
    monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", f"unix:path={tmp_path}/no-bus")
    monkeypatch.setenv("TERRASTRIDE_MDNS", "off")


def terrastride(*arguments, status=0, timeout=600, **options):
    """Runs the program, checks its exit status, and returns the finished process."""
    done = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True, timeout=timeout, **options)
    assert done.returncode == status, done.stderr
    return done


def xr_rig(rig_options, *arguments, status=0, timeout=600):
    """Runs the program in the simulated headset with validation on, and requires that to be silent."""
    if os.geteuid() != 0:
        pytest.skip("the headset rig needs root")
    command = [ROOT / "tools" / "xr-rig", *map(str, rig_options), "--", PROGRAM, *map(str, arguments)]
    environment = {**os.environ, "TERRASTRIDE_VALIDATE": "1"}
    done = subprocess.run(command, capture_output=True, text=True, timeout=timeout, env=environment)
    assert done.returncode == status, done.stderr
    assert "validation:" not in done.stderr, done.stderr
    return done


def real_data(name):
    """A file of the public data sets that are too large to keep here; without it the test is skipped."""
    path = Path(os.environ.get("TERRASTRIDE_TEST_DATA", "/nonexistent")) / name
    if not path.exists():
        pytest.skip(f"needs {name} under $TERRASTRIDE_TEST_DATA")
    return path


@pytest.fixture
def screen(private_home, monkeypatch):
    """A private X server of 1600 x 900, named in DISPLAY."""
    read_end, write_end = os.pipe()
    command = ["Xvfb", "-displayfd", str(write_end), "-screen", "0", "1600x900x24", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, pass_fds=[write_end], stderr=subprocess.DEVNULL) as server:
        os.close(write_end)
        with os.fdopen(read_end) as pipe:
            monkeypatch.setenv("DISPLAY", ":" + pipe.readline().strip())
        yield
        server.terminate()
