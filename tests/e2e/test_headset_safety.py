"""The finished program in a fake OpenXR runtime, on a loopback treadmill under full control."""

import contextlib
import json
import signal
import socket
import struct
import subprocess
import threading
import time

import numpy as np
import pytest
from conftest import PROGRAM, terrastride
from fake_runtime import FakeRuntime
from PIL import Image
from test_treadmill import logged, rows, uuid_bytes, wait_for
from window_driver import App, running

START, STOP = "07", "0801"
SLOW_RATE = 8  # frames in a second while nothing is being timed
ONE_TICK_RATE = 30  # at which a frame is one tick of the game
AT_FACE, ON_RAIL = "0.1 1.55 -0.3", "0.35 1 -0.3"


@pytest.fixture
def scene(tmp_path):
    (tmp_path / "walk.csv").write_text("duration_s,speed_kmh,incline_pct\n180,5,0\n")
    path = tmp_path / "scene.json"
    path.write_text(json.dumps({
        "version": 1, "mode": "treadmill", "terrain": {"source": "flat"}, "treadmill": {"countdown_s": 3},
        "look": {"vegetation": 0, "quality": "low", "volume": 0}, "route": {"workout": "walk.csv", "fit": "none"},
    }))
    return path


@pytest.fixture
def xr(tmp_path, monkeypatch):
    return FakeRuntime(tmp_path, monkeypatch, rate=SLOW_RATE, size=32)


class Belt:
    """A treadmill on Direct Connect that stands until it is started. It answers no speed, as some do not."""

    def __init__(self, obeys_stop=True):
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.address = f"dircon://127.0.0.1:{self.listener.getsockname()[1]}"
        self.obeys_stop = obeys_stop
        self.speed = 0
        self.writes = []
        threading.Thread(target=self.accept, daemon=True).start()

    def accept(self):
        while True:
            with self.listener.accept()[0] as client, contextlib.suppress(OSError):
                self.serve(client)

    def serve(self, client):
        def post(kind, sequence, body):
            client.sendall(struct.pack(">BBBBH", 1, kind, sequence, 0, len(body)) + body)

        client.settimeout(0.2)
        while True:
            try:
                header = client.recv(6)
            except socket.timeout:
                post(6, 0, uuid_bytes(0x2ACD) + struct.pack("<HH", 0, self.speed))
                continue
            if not header:
                return
            _, kind, sequence, _, size = struct.unpack(">BBBBH", header)
            body = client.recv(size) if size else b""
            offered = b"".join(uuid_bytes(short) + b"\x0f" for short in (0x2ACC, 0x2ACD, 0x2AD9))
            tail = {1: uuid_bytes(0x1826), 2: offered, 3: bytes.fromhex("0000000001000000")}
            post(kind, sequence, body[:16] + tail.get(kind, b""))
            if kind != 4:
                continue
            command = body[16:].hex()
            self.writes.append(command)
            self.speed = {START: 500, STOP: 0 if self.obeys_stop else 500}.get(command, self.speed)
            if not command.startswith("02"):
                post(6, 0, uuid_bytes(0x2AD9) + bytes([0x80, body[16], 1]))


def playing(xr, scene, belt):
    return xr.playing(scene, "--out", scene.parent / "runs", "--treadmill", belt.address, "--control", "full")


def times_of(scene, event, detail=""):
    found = [row for row in rows(scene, "events.csv") if row["event"] == event and detail in row["detail"]]
    return [float(row["time_s"]) for row in found]


def agree(xr, scene):
    """Agrees to the notice, and gives what must be added to a time of the run's log to make it the runtime's."""
    xr.wait(lambda: logged(scene, "belt_connected"), "the belt")
    xr.run(0.5)
    pulled_s = xr.order(rate=ONE_TICK_RATE, trigger=1) + 1 / ONE_TICK_RATE
    xr.run(0.1)
    xr.order(rate=SLOW_RATE, trigger=0)
    xr.wait(lambda: logged(scene, "safety_notice"), "the notice to be agreed to")
    xr.run(0.4)
    return pulled_s - times_of(scene, "safety_notice")[0]


def hold_trigger(xr, **hand):
    xr.order(**hand)
    xr.order(trigger=1)
    xr.run(1)
    xr.order(trigger=0)


def set_off(xr, scene, belt):
    """Returns as the belt is sent its speed, so that a Stop finds a command unanswered."""
    clock_offset_s = agree(xr, scene)
    hold_trigger(xr, hand=AT_FACE)
    xr.wait(lambda: any(write.startswith("02") for write in belt.writes), "the belt to be given its speed")
    assert not logged(scene, "workout_halt") and STOP not in belt.writes
    return clock_offset_s


@pytest.mark.parametrize("mishap, cause", [
    ({"stream": "stalled"}, "tracking lost"),
    ({"tracking": "views"}, "tracking lost"),
    ({"recentre": "local"}, "recentred"),
    ({"origin": "0.25 0 0"}, "recentred"),
    ({"origin": "0 0 20"}, "recentred"),
    ({"focus": 0}, "focus lost"),
], ids=["frozen", "views-only", "local-recentre", "jump", "turn", "focus"])
def test_each_signal_halts_alarms_and_stops_the_belt_within_half_a_second(xr, scene, mishap, cause):
    belt = Belt()
    with playing(xr, scene, belt):
        clock_offset_s = set_off(xr, scene, belt)
        xr.order(rate=72)
        xr.run(0.04)
        began_s = xr.order(**mishap)
        xr.wait(lambda: STOP in belt.writes and times_of(scene, "belt_command", "stop"), "the Stop")
    delays_s = {"halt": times_of(scene, "workout_halt", cause)[0] + clock_offset_s - began_s,
                "stop": times_of(scene, "belt_command", "stop")[0] + clock_offset_s - began_s}
    if "focus" not in mishap:  # without which nothing vibrates
        alarms_s = [entry.time_s for entry in xr.log("vibrate") if entry.time_s > began_s and float(entry.detail) == 1]
        delays_s["alarm"] = alarms_s[0] - began_s
    print(delays_s)
    assert all(0 < delay_s < 0.5 for delay_s in delays_s.values()), delays_s


def test_a_hand_on_the_rail_starts_nothing_and_standing_still_or_a_slow_frame_stops_nothing(xr, scene):
    belt = Belt()
    with playing(xr, scene, belt):
        agree(xr, scene)
        hold_trigger(xr, hand=ON_RAIL, squeeze=1)
        hold_trigger(xr, hand=ON_RAIL, squeeze=0)
        hold_trigger(xr, hand=ON_RAIL, holds="nothing")
        hold_trigger(xr, hand=AT_FACE, holds="nothing")
        xr.run(4)
        assert belt.writes == []

        hold_trigger(xr, hand=AT_FACE, holds="controller")
        xr.wait(lambda: logged(scene, "workout_start") and START in belt.writes, "the Start")
        xr.order(rate=72, sway=0.0005)
        xr.run(0.5)
        xr.order(rate=2, head="0.1 1.5 0.4 90 -20")
        xr.run(1)
        xr.order(rate=SLOW_RATE)
        xr.run(1.5)
        assert STOP not in belt.writes and not logged(scene, "workout_halt")


def test_a_runtime_that_stops_answering_stops_the_belt_and_the_run_waits_for_it(xr, scene):
    belt = Belt()
    with playing(xr, scene, belt):
        set_off(xr, scene, belt)
        xr.order(hang="xrWaitFrame")
        xr.wait(lambda: STOP in belt.writes and logged(scene, "workout_halt focus lost"), "the Stop")
        xr.order(hang="nothing")
        xr.wait(lambda: logged(scene, "focus regained"), "the headset")
    assert belt.writes.count(START) == 1


@pytest.fixture
def window(xr, screen, monkeypatch):
    """Gives the driver of the window beside the headset, for a program that is running."""
    monkeypatch.setenv("TERRASTRIDE_UI_STATE", str(xr.folder / "ui-state.txt"))
    monkeypatch.setenv("TERRASTRIDE_UI_SCALE", "0.5")

    def driver():
        app = App(xr.game, xr.folder)
        app.wait(lambda state: "frames" in state, "the window")
        app.move(5, 5)
        return app
    return driver


def corner_color(folder):
    subprocess.run(["import", "-window", "root", folder / "screen.png"], check=True)
    return np.asarray(Image.open(folder / "screen.png").convert("RGB"), dtype=int)[20, 20]


def is_red(color):
    return color[0] > 150 and color[0] > 1.5 * color[2]


@pytest.fixture
def speakers(tmp_path, monkeypatch):
    """A sound server of the test's own, whose default output is the headset's. Gives a way to listen to an output."""
    with contextlib.ExitStack() as stack:
        def spawn(*command, **options):
            process = stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL, **options))
            stack.callback(process.kill)

        def start():
            sinks = [f"module-null-sink sink_name={name} sink_properties=device.description={name}"
                     for name in ("headset", "computer")]
            modules = [*sinks, f"module-native-protocol-unix auth-anonymous=1 socket={tmp_path / 'pulse'}"]
            spawn("pulseaudio", "-n", "--use-pid-file=no", "--exit-idle-time=-1", *(f"--load={m}" for m in modules))
            wait_for((tmp_path / "pulse").exists)
            subprocess.run(["pactl", "set-default-sink", "headset"], check=True)
            for name in ("headset", "computer"):
                spawn("parec", "-d", f"{name}.monitor", "--format=float32le", "--latency-msec=100",
                      stdout=stack.enter_context(open(tmp_path / name, "wb")))
            return lambda name: float(np.abs(np.fromfile(tmp_path / name, np.float32)).max(initial=0))

        monkeypatch.setenv("ALSOFT_DRIVERS", "pulse")
        monkeypatch.setenv("PULSE_SERVER", f"unix:{tmp_path / 'pulse'}")
        monkeypatch.setenv("PULSE_RUNTIME_PATH", str(tmp_path / "pulse-run"))
        yield start


def test_when_the_headset_goes_and_the_runtime_hangs_the_console_sees_and_hears_it(xr, scene, window, speakers):
    loudest = speakers()
    scene.write_text(scene.read_text().replace('"volume": 0', '"volume": 1'))
    belt = Belt(obeys_stop=False)
    with playing(xr, scene, belt) as game:
        app = window()
        set_off(xr, scene, belt)
        xr.wait(lambda: loudest("headset") > 0.01, "the game's sound")
        assert app["alarm"] == "" and loudest("computer") == 0

        xr.order(hang="xrDestroyInstance", lost=1)
        xr.wait(lambda: xr.log("hangs") and STOP in belt.writes, "the Stop")
        xr.wait(lambda: loudest("computer") > 0.1, "the alarm on the computer's speaker")
        app.expect("alarm", "stop the belt")
        xr.wait(lambda: not is_red(corner_color(xr.folder)), "the flash to go out")
        xr.wait(lambda: is_red(corner_color(xr.folder)), "the flash")
        app.send("key", "m")
        xr.wait(lambda: logged(scene, "mark 1"), "the key to be heard")

        game.send_signal(signal.SIGINT)
        game.wait(120)
    assert "runtime hangs" in xr.errors()
    assert rows(scene, "events.csv")[-1]["event"] == "run_end"


def test_a_headset_that_comes_back_finds_the_same_window_and_a_belt_that_stays_stopped(xr, scene, window):
    belt = Belt()
    with playing(xr, scene, belt):
        app = window()
        set_off(xr, scene, belt)
        frames_shown = int(app["frames"])
        xr.order(lost=1)
        app.expect("alarm", "headset")
        xr.wait(lambda: STOP in belt.writes, "the Stop")
        xr.send(lost=0)
        xr.wait(lambda: logged(scene, "room_recentred") and logged(scene, "focus regained"), "the headset")
        assert int(app.wait(lambda state: state["alarm"] == "", "the alarm to end")["frames"]) > frames_shown
        assert len(xr.log("session")) == 2 and xr.eyes()[..., :3].std() > 10
    assert belt.writes.count(START) == 1


@pytest.mark.parametrize("trouble", ["COVER_WINDOW_FILE", "LOSE_SURFACE_FILE"])
def test_a_covered_or_lost_window_holds_up_neither_the_headset_nor_the_keys(xr, scene, window, trouble, monkeypatch):
    layer = {"name": "VK_LAYER_lost_gpu", "type": "GLOBAL", "api_version": "1.3.0", "implementation_version": "1",
             "library_path": str(PROGRAM.parent / "tests" / "liblost_gpu_layer.so"), "description": "fails to present",
             "functions": {"vkGetInstanceProcAddr": "lost_gpu_instance_function",
                           "vkGetDeviceProcAddr": "lost_gpu_device_function"}}
    (xr.folder / "layer.json").write_text(json.dumps({"file_format_version": "1.0.0", "layer": layer}))
    monkeypatch.setenv("VK_LAYER_PATH", str(xr.folder))
    monkeypatch.setenv("VK_INSTANCE_LAYERS", layer["name"])
    monkeypatch.setenv(trouble, str(xr.folder / "trouble"))
    with playing(xr, scene, Belt()) as game:
        app = window()
        xr.wait(lambda: logged(scene, "belt_connected"), "the run")
        xr.wait(lambda: corner_color(xr.folder)[2] > 100, "the sky in the window")
        (xr.folder / "trouble").touch()
        xr.run(0.5)
        frames_shown = int(app["frames"])
        xr.run(2)
        app.send("key", "m")
        xr.wait(lambda: logged(scene, "mark 1"), "the key to be heard")
        assert int(app["frames"]) <= frames_shown + 1, "the window did stop"
        (xr.folder / "trouble").unlink()
        app.send("key", "Escape")
        assert game.wait(120) == 0, xr.errors()


def test_sound_that_comes_late_is_found(xr, scene, tmp_path, monkeypatch):
    sound = tmp_path / "plugged" / "sound.wav"
    (tmp_path / "alsoft.conf").write_text(f"[wave]\nfile = {sound}\n")
    monkeypatch.setenv("ALSOFT_CONF", str(tmp_path / "alsoft.conf"))
    monkeypatch.setenv("ALSOFT_DRIVERS", "wave")
    with xr.playing(scene, "--out", tmp_path / "runs", "--set", "look.volume=1"):
        xr.wait(lambda: rows(scene, "track.csv"), "the run")
        time.sleep(0.5)
        sound.parent.mkdir()
        xr.wait(lambda: sound.exists() and sound.stat().st_size > 10_000, "the sound")


@pytest.mark.parametrize("depth, submitted", [("offered", 1), ("refused", 0), ("none", 0)])
def test_the_picture_is_drawn_with_or_without_depth(xr, scene, depth, submitted, monkeypatch):
    monkeypatch.setenv("TERRASTRIDE_VALIDATE", "1")
    xr.send(depth=depth, head="0 1.6 0 0 -60")
    with xr.playing(scene, "--out", scene.parent / "runs"):
        xr.wait(lambda: rows(scene, "track.csv"), "the run")
        ground = xr.eyes()[:, -8:].astype(int)
        assert xr.last_frame() == {"blend": 1, "layers": 1, "flags": 0, "depth": submitted}
    assert np.mean(ground[..., 1] > ground[..., 2]) > 0.5


def test_doctor_names_the_runtime_and_its_version_and_warns(xr):
    xr.send(runtime="SteamVR/OpenXR", version="2 10 4", system="SteamVR/OpenXR : oculus")
    report = terrastride("doctor").stdout
    assert "Runtime    ok   SteamVR/OpenXR, version 2.10.4\n" in report
    assert "before 2.11.2 hangs" in report and "ALVR" in report


def test_a_headset_lost_between_runs_is_opened_anew_for_the_next(xr, scene, screen):
    def play(app):
        app.click("Play", settle=False)
        app.expect("status", "Safety notice")
        app.click("End", settle=False)
        app.expect("news", "over")

    with running(scene.parent) as app:
        app.click("Open a file")
        app.choose_file(scene)
        app.built()
        app.click("display Headset")
        for _ in range(2):
            play(app)
            frames = len(xr.frames())
            app.wait(lambda _: len(xr.frames()) > frames + 3, "frames beside the idle launcher")
        assert len(xr.log("session")) == 1
        xr.send(lost=1)
        app.wait(lambda _: "will open the headset anew" in app.errors(), "the loss to be noticed")
        xr.send(lost=0)
        play(app)
        assert len(xr.log("session")) == 2
        app.settle()
        app.send("key", "ctrl+q")
        app.ended()
