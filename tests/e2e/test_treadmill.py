"""The finished program against treadmills on loopback TCP and on a private bus, and its files against gpsbabel."""

import contextlib
import csv
import json
import signal
import socket
import struct
import subprocess
import sys
import threading
import time
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import PROGRAM, ROOT, terrastride

BUS_CONFIG = """<busconfig><listen>unix:path={path}</listen><policy context="default">
<allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy></busconfig>"""


@pytest.fixture
def scene(tmp_path):
    """250 m at 6%, on bare land that is quick to build."""
    (tmp_path / "walk.csv").write_text("duration_s,speed_kmh,incline_pct\n180,5,6\n")
    path = tmp_path / "scene.json"
    path.write_text(json.dumps({
        "version": 1, "mode": "treadmill", "terrain": {"source": "flat"}, "look": {"vegetation": 0},
        "route": {"workout": "walk.csv", "fit": "none"},
    }))
    return path


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.05)


def rows(scene, name):
    files = list(scene.parent.glob(f"runs/*/*/{name}"))
    return list(csv.DictReader(files[0].read_text("utf-8-sig").splitlines())) if files else []


def logged(scene, words):
    return any(words in f"{row['event']} {row['detail']}" for row in rows(scene, "events.csv"))


def has_walked(scene):
    return any(float(row["distance_m"] or 0) > 3 for row in rows(scene, "track.csv"))


@contextlib.contextmanager
def playing(scene, *options, ending=signal.SIGINT):
    command = [PROGRAM, "play", scene, "--autopilot", "--display", "none", "--out", scene.parent / "runs", *options]
    with subprocess.Popen(command) as game:
        try:
            yield
        finally:
            game.send_signal(ending)


def uuid_bytes(short):
    return bytes.fromhex(f"0000{short:04x}00001000800000805f9b34fb")


class QzServer:
    """A belt at 5 km/h behind QZ's Direct Connect server, which states no ranges and repeats its last answer."""

    def __init__(self):
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.address = f"dircon://127.0.0.1:{self.listener.getsockname()[1]}"
        self.writes = []
        self.connections = 0
        self.silent = False
        threading.Thread(target=self.accept, daemon=True).start()

    def accept(self):
        while True:
            with self.listener.accept()[0] as client, contextlib.suppress(OSError):
                self.connections += 1
                self.silent = False
                self.serve(client)

    def serve(self, client):
        def post(kind, sequence, body):
            client.sendall(struct.pack(">BBBBH", 1, kind, sequence, 0, len(body)) + body)

        client.settimeout(0.3)
        answer = b""
        while True:
            try:
                header = client.recv(6)
            except socket.timeout:
                if not self.silent:
                    post(6, 0, uuid_bytes(0x2ACD) + struct.pack("<HHhhB", 0x108, 500, 60, 0, 111))
                    post(6, 0, uuid_bytes(0x2AD9) + answer)
                continue
            if not header:
                return
            _, kind, sequence, _, size = struct.unpack(">BBBBH", header)
            body = client.recv(size) if size else b""
            if kind == 4:
                self.writes.append(body[16:].hex())
                answer = bytes([0x80, body[16], 1])
            offered = b"".join(uuid_bytes(short) + b"\x0f" for short in (0x2ACC, 0x2ACD, 0x2AD9))
            tail = {1: uuid_bytes(0x1826), 2: offered, 3: bytes.fromhex("0814000000000000"), 4: answer}
            post(kind, sequence, body[:16] + tail.get(kind, b""))


@pytest.fixture
def bluez(tmp_path, monkeypatch):
    """Starts BlueZ's mock on a bus of the test's own, and gives a function that reads what it was sent."""
    log = tmp_path / "bluez.log"
    with contextlib.ExitStack() as stack:
        def spawn(*command):
            process = stack.enter_context(subprocess.Popen(command, stdout=subprocess.DEVNULL))
            stack.callback(process.terminate)

        def start(*devices, **parameters):
            (tmp_path / "bus.conf").write_text(BUS_CONFIG.format(path=tmp_path / "bus"))
            monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", f"unix:path={tmp_path / 'bus'}")
            spawn("dbus-daemon", "--nofork", f"--config-file={tmp_path / 'bus.conf'}")
            wait_for((tmp_path / "bus").exists)
            settings = json.dumps({"log": str(log), "devices": devices, **parameters})
            template = Path(__file__).with_name("bluez_template.py")
            spawn(sys.executable, "-m", "dbusmock", "--system", "--template", template, "--parameters", settings)
            wait_for(log.exists)
            return lambda: log.read_text().splitlines()

        yield start


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP], ids=lambda ending: ending.name)
def test_a_signal_stops_the_belt_and_silence_leads_to_a_reconnection_without_start(scene, ending):
    server = QzServer()
    with playing(scene, "--treadmill", server.address, "--control", "full", ending=ending):
        wait_for(lambda: len(server.writes) == 2)
        server.silent = True
        wait_for(lambda: len(server.writes) == 4)
    assert server.writes == ["00", "033c00", "00", "033c00", "0801"]
    assert server.connections == 2
    last = rows(scene, "track.csv")[-1]
    assert (last["speed_kmh"], last["incline_pct"], last["heart_bpm"]) == ("5", "6", "111")


def test_a_lost_gpu_stops_the_belt_and_ends_with_a_message_and_whole_logs(scene, screen, tmp_path, monkeypatch):
    layer = {"name": "VK_LAYER_lost_gpu", "type": "GLOBAL", "api_version": "1.3.0", "implementation_version": "1",
             "library_path": str(PROGRAM.parent / "tests" / "liblost_gpu_layer.so"), "description": "loses the GPU",
             "functions": {"vkGetInstanceProcAddr": "lost_gpu_instance_function",
                           "vkGetDeviceProcAddr": "lost_gpu_device_function"}}
    (tmp_path / "layers").mkdir()
    (tmp_path / "layers" / "lost.json").write_text(json.dumps({"file_format_version": "1.0.0", "layer": layer}))
    monkeypatch.setenv("VK_LAYER_PATH", str(tmp_path / "layers"))
    monkeypatch.setenv("VK_INSTANCE_LAYERS", layer["name"])
    monkeypatch.setenv("LOSE_GPU_FILE", str(tmp_path / "lose"))
    server = QzServer()
    command = [PROGRAM, "play", scene, "--autopilot", "--display", "window", "--out", tmp_path / "runs",
               "--treadmill", server.address, "--control", "full", "--set", "look.quality=low"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as game:
        try:
            wait_for(lambda: len(server.writes) >= 2)
            (tmp_path / "lose").touch()
            errors = game.communicate(timeout=120)[1]
        finally:
            game.kill()
    assert game.returncode == 1 and "GPU stopped answering" in errors, errors
    assert server.writes[-1] == "0801"
    assert rows(scene, "events.csv")[-1]["event"] == "run_end"
    (record,) = tmp_path.glob("runs/*/*/run.json")
    assert json.loads(record.read_text())["ended"] == "error"


def test_control_none_only_listens(scene):
    server = QzServer()
    with playing(scene, "--treadmill", server.address, "--control", "none"):
        wait_for(lambda: has_walked(scene))
    assert server.writes == []


def test_bluetooth_treadmill_and_strap_through_a_failed_connection_a_drop_and_a_busy_stop(scene, bluez):
    devices = [("Mill", "treadmill"), ("Chest", "strap"), ("Radio", "speaker")]
    sent = bluez(*devices, failed_connects=1, drop_after=2, busy_stops=1)

    def to_mill():
        return [line.split()[1] for line in sent() if line.startswith("Mill")]

    with playing(scene, "--treadmill", "ble", "--heart-rate", "ble:chest"):
        wait_for(lambda: len(to_mill()) == 6)
    assert to_mill() == ["connect", "00", "033c00", "connect", "00", "033c00", "0801"]
    assert rows(scene, "track.csv")[-1]["heart_bpm"] == "123"


@pytest.mark.parametrize("habits, parameters", [
    ({"classic": "settable"}, {}), ({"commands_only": True}, {}), ({}, {"busy_inclines": 1}),
], ids=["has classic too", "takes no write requests", "BlueZ is busy once"])
def test_an_awkward_treadmill_among_bikes_and_old_entries_gets_its_incline(scene, bluez, habits, parameters):
    old = ("Old", "treadmill", {"remembered": True})
    sent = bluez(old, old, ("Bike", "bike"), ("Mill", "treadmill", habits), **parameters)
    with playing(scene, "--treadmill", "ble"):
        wait_for(lambda: len(sent()) == 3)
    assert sent() == ["Mill connect", "Mill 00", "Mill 033c00", "Mill 0801"]


def test_a_connection_over_classic_bluetooth_is_named_with_its_fix(scene, bluez):
    bluez(("Mill", "treadmill", {"classic": True}))
    with playing(scene, "--treadmill", "ble"):
        wait_for(lambda: logged(scene, "ControllerMode = le"))


def test_a_machine_that_falls_silent_on_stop_keeps_its_link(scene, bluez):
    sent = bluez(("Mill", "treadmill", {"stops_after": 8}))
    with playing(scene, "--treadmill", "ble", "--control", "none"):
        wait_for(lambda: logged(scene, "belt_quiet at rest"))
        time.sleep(4)
    assert sent() == ["Mill connect"]
    assert logged(scene, "workout_halt belt stopped") and not logged(scene, "belt_lost")


def test_a_machine_that_lists_treadmill_data_and_sends_none_is_heard_as_a_foot_pod(scene, bluez):
    bluez(("Run", "gym"))
    with playing(scene, "--treadmill", "ble"):
        wait_for(lambda: has_walked(scene))
    assert rows(scene, "track.csv")[-1]["speed_kmh"] == "7.2"


def test_a_phone_is_followed_to_its_new_address(scene, bluez):
    sent = bluez(("QZ", "treadmill", {"returns_m": 1005}), drop_after=2)
    with playing(scene, "--treadmill", "ble:5A:BB:CC:DD:EE:01"):
        wait_for(lambda: len(sent()) == 6)
    assert [line.split()[1] for line in sent()] == ["connect", "00", "033c00", "connect", "00", "033c00", "0801"]


def test_a_neighbours_phone_of_the_same_name_is_sent_nothing(scene, bluez):
    sent = bluez(("QZ", "treadmill", {"returns_m": 4200}), drop_after=2)
    with playing(scene, "--treadmill", "ble"):
        wait_for(lambda: logged(scene, "Another device has the same name"))
    assert [line.split()[1] for line in sent()] == ["connect", "00", "033c00", "connect"]


def test_of_two_treadmills_neither_is_taken_unasked(scene, bluez):
    sent = bluez(("Mine", "treadmill"), ("Neighbour", "treadmill"))
    with playing(scene, "--treadmill", "ble"):
        wait_for(lambda: logged(scene, "Name one"))
    assert sent() == []


def test_a_foot_pod_moves_the_world(scene, bluez):
    bluez(("Mill", "treadmill"), ("Shoe", "pod"))
    with playing(scene, "--treadmill", "ble:AA:BB:CC:DD:EE:02"):
        wait_for(lambda: has_walked(scene))
    assert rows(scene, "track.csv")[-1]["speed_kmh"] == "7.2"


def answer_mdns(responder):
    """Names the device when asked for all, and gives its port and services only when asked for those."""
    def record(name, kind, data):
        return name + struct.pack(">HHIH", kind, 1, 120, len(data)) + data

    service = b"\x12_wahoo-fitness-tnp\x04_tcp\x05local\x00"
    text = b"ble-service-uuids=0x1826,00001814-0000-1000-8000-00805F9B34FB"
    while True:
        query, sender = responder.recvfrom(2000)
        if query[12:].startswith(service):
            bike = b"\x0aQZ cycling" + service  # QZ offers one beside its treadmill
            cycling = b"ble-service-uuids=0x1826,0x1818,0x1816"
            records = [record(service, 12, b"\x0cWahoo \x1bTREAD\xc0\x0c"),
                       record(bike, 33, struct.pack(">HHH", 0, 0, 36866) + b"\x00"),
                       record(bike, 16, bytes([len(cycling)]) + cycling)]
        else:
            records = [record(b"\x0cWahoo \x1bTREAD" + service, 33, struct.pack(">HHH", 0, 0, 36869) + b"\x00"),
                       record(b"\xc0\x0c", 16, bytes([len(text)]) + text)]
        responder.sendto(struct.pack(">6H", 0, 0x8400, 0, len(records), 0, 0) + b"".join(records), sender)


def test_scan_lists_both_kinds_and_connects_to_nothing(bluez, monkeypatch):
    sent = bluez(("Mill", "treadmill"), ("Chest", "strap"), ("Radio", "speaker"), ("Bike", "bike"))
    responder = socket.socket(type=socket.SOCK_DGRAM)
    responder.bind(("127.0.0.1", 0))
    threading.Thread(target=answer_mdns, args=[responder], daemon=True).start()
    monkeypatch.setenv("TERRASTRIDE_MDNS", f"127.0.0.1:{responder.getsockname()[1]}")
    assert sorted(terrastride("scan").stdout.splitlines()) == [
        "--heart-rate ble:AA:BB:CC:DD:EE:02\theart rate\tChest",
        "--treadmill ble:AA:BB:CC:DD:EE:01\ttreadmill\tMill",
        "--treadmill dircon://127.0.0.1:36869\ttreadmill\tWahoo TREAD",
    ]
    assert sent() == []


def test_bluetooth_that_is_off_is_named_with_its_fix(scene, bluez):
    bluez(powered=False)
    with playing(scene, "--treadmill", "ble"):
        wait_for(lambda: logged(scene, "bluetoothctl power on"))


def test_gpsbabel_reads_both_activity_files_as_the_run(scene):
    terrastride("play", scene, "--autopilot", "--display", "none", "--speedup", 1000, "--out", scene.parent / "runs")
    run = next(scene.parent.glob("runs/*/*"))
    pulse = float(rows(scene, "track.csv")[-400]["heart_bpm"])
    for kind, name in (("garmin_fit", "activity.fit"), ("gtrnctr", "activity.tcx")):
        command = ["gpsbabel", "-t", "-i", kind, "-f", run / name, "-o", "unicsv", "-F", "-"]
        points = list(csv.DictReader(subprocess.check_output(command, text=True).splitlines()))
        assert len(points) == pytest.approx(181, abs=3)
        assert float(points[-1]["Altitude"]) - float(points[0]["Altitude"]) == pytest.approx(15, abs=0.3)
        assert float(points[-1]["Heartrate"]) == pytest.approx(pulse, abs=2)
    lap = ElementTree.parse(run / "activity.tcx").find(".//{*}Lap")
    assert float(lap.findtext("{*}DistanceMeters")) == pytest.approx(250, abs=0.2)
    # ACSM: 3.5 + 83.3 * (0.1 + 1.8 * 0.06) mL/kg/min, for 3 minutes at 70 kg.
    assert float(lap.findtext("{*}Calories")) == pytest.approx(20.83 * 70 / 200 * 3, abs=1)


@pytest.mark.parametrize("workout", sorted((ROOT / "config" / "workouts").iterdir()), ids=lambda path: path.name)
def test_shipped_workouts_are_read(workout):
    assert json.loads(terrastride("check", workout).stdout)["climb_m"] > 20
