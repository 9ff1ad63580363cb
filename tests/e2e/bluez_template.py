"""A python-dbusmock template: BlueZ with treadmills, a bike, a strap and a foot pod in reach.

Parameters: `log`, a file that gets a line for each connection and write; `devices`, a list of [name, kind] or
[name, kind, habits]; `powered`; `failed_connects`; `busy_stops`, how many Stops fail as if a procedure were running;
`busy_inclines`, how many inclines BlueZ itself turns away; and `drop_after`, the number of writes after which the link
drops once.

A device's habits: `remembered`, BlueZ knows it but does not hear it; `classic`, it has classic Bluetooth too, which
BlueZ prefers, and with "settable" BlueZ is new enough to be told otherwise; `commands_only`, its control point takes
no write requests; `stops_after`, the reports after which it announces a stop and falls silent; and `returns_m`, it has
a private address, and after a drop a device of its name appears at another, with this count of distance.
"""

import struct

import dbus
from dbusmock import mockobject
from gi.repository import GLib

BUS_NAME = "org.bluez"
MAIN_OBJ = "/"
SYSTEM_BUS = True
IS_OBJECT_MANAGER = True

YES, NO = dbus.Boolean(True), dbus.Boolean(False)
ADAPTER = "/org/bluez/hci0"
DEVICE = "org.bluez.Device1"
CHARACTERISTIC = "org.bluez.GattCharacteristic1"
SERVICES = {"treadmill": 0x1826, "strap": 0x180D, "pod": 0x1814, "speaker": 0x110B, "bike": 0x1826, "gym": 0x1826}
MACHINE_TYPES = {"treadmill": 0x01, "bike": 0x20}
VALUES = {
    "treadmill": {
        0x2ACC: struct.pack("<II", 0x0C, 3),
        0x2AD4: struct.pack("<HHH", 80, 1800, 10),
        0x2AD5: struct.pack("<hhH", 0, 120, 10),
        0x2AD9: b"",
        0x2ADA: b"",
        0x2ACD: struct.pack("<HHhh", 0x08, 500, 0, 0x7FFF),
    },
    "strap": {0x2A37: bytes([0x06, 123])},
    "pod": {0x2A53: struct.pack("<BHB", 0, 512, 160)},
    "speaker": {},
    "bike": {0x2ACC: struct.pack("<II", 0x1483, 0xE00C), 0x2AD2: struct.pack("<HH", 0, 2000)},
}
# It lists Treadmill Data and never sends any.
VALUES["gym"] = {**VALUES["treadmill"], 0x2ACD: b"", **VALUES["pod"]}


def long_uuid(short):
    return f"0000{short:04x}-0000-1000-8000-00805f9b34fb"


def failure(message, name="Failed"):
    return dbus.exceptions.DBusException(message, name=f"org.bluez.Error.{name}")


def add_object(mock, path, interface, properties, methods):
    """`methods` are (name, signature in, signature out, function)."""
    mock.AddObject(path, interface, properties, [])
    made = mockobject.objects[path]
    made.handlers = {name: function for name, _, _, function in methods}
    for name, takes, gives, _ in methods:
        made.AddMethod(interface, name, takes, gives, f"ret = self.handlers['{name}'](*args)")
    return made


class Peripheral:
    def __init__(self, mock, parameters, number, name, kind, habits=None, distance_m=1000):
        self.mock, self.parameters, self.name, self.kind = mock, parameters, name, kind
        self.number, self.habits, self.distance_m = number, habits or {}, distance_m
        private = "returns_m" in self.habits
        address = f"{'5A' if private else 'AA'}:BB:CC:DD:EE:{number:02X}"
        self.path = f"{ADAPTER}/dev_{address.replace(':', '_')}"
        self.characteristics = {}
        self.notifying = set()
        self.writes = 0
        self.reports = 0
        properties = {
            "Address": address, "Name": name, "RSSI": dbus.Int16(-60), "Connected": False, "ServicesResolved": False,
            "UUIDs": dbus.Array([long_uuid(SERVICES[kind])], signature="s"),
            "AddressType": "random" if private else "public",
        }
        if kind in MACHINE_TYPES:
            data = dbus.Array([1, MACHINE_TYPES[kind], 0], signature="y", variant_level=1)
            properties["ServiceData"] = dbus.Dictionary({long_uuid(0x1826): data}, signature="sv")
        if self.habits.get("remembered"):
            del properties["RSSI"]
        if self.habits.get("classic") == "settable":
            properties["PreferredBearer"] = "last-used"
        methods = [("Connect", "", "", self.connect), ("Disconnect", "", "", self.disconnect)]
        self.device = add_object(mock, self.path, DEVICE, properties, methods)
        GLib.timeout_add(500, self.report)

    def log(self, line):
        with open(self.parameters["log"], "a") as file:
            print(self.name, line, file=file)

    def spend(self, name):
        self.parameters[name] = self.parameters.get(name, 0) - 1
        return self.parameters[name] >= 0

    def connect(self):
        properties = self.device.props[DEVICE]
        if self.spend("failed_connects") or "RSSI" not in properties:
            raise failure("le-connection-abort-by-local")
        if self.habits.get("classic") and properties.get("PreferredBearer") != "le":
            raise failure("br-connection-profile-unavailable")
        self.log("connect")
        self.device.UpdateProperties(DEVICE, {"Connected": YES})
        GLib.timeout_add(300, self.resolve)

    def resolve(self):
        for short in VALUES[self.kind].keys() - self.characteristics.keys():
            self.characteristics[short] = self.add_characteristic(short)
        self.device.UpdateProperties(DEVICE, {"ServicesResolved": YES})

    def write_flag(self):
        return "write-without-response" if self.habits.get("commands_only") else "write"

    def add_characteristic(self, short):
        properties = {"UUID": long_uuid(short), "Value": dbus.Array([], signature="y")}
        if short == 0x2AD9:
            properties["Flags"] = dbus.Array([self.write_flag(), "indicate"], signature="s")
        return add_object(self.mock, f"{self.path}/service0010/char{0xffff - short:04x}", CHARACTERISTIC, properties, [
            ("ReadValue", "a{sv}", "ay", lambda options: VALUES[self.kind][short]),
            ("StartNotify", "", "", lambda: self.notifying.add(short)),
            ("WriteValue", "aya{sv}", "", self.write),
        ])

    def disconnect(self):
        self.notifying.clear()
        self.device.UpdateProperties(DEVICE, {"Connected": NO, "ServicesResolved": NO})

    def drop(self):
        self.disconnect()
        if "returns_m" in self.habits:
            del self.device.props[DEVICE]["RSSI"]  # BlueZ keeps the entry of what it has once connected to
            self.parameters["drop_after"] = None
            Peripheral(self.mock, self.parameters, self.number + 0x10, self.name, self.kind, self.habits,
                       self.habits["returns_m"])

    def notify(self, short, value):
        changed = dbus.Dictionary({"Value": dbus.Array(value, signature="y")}, signature="sv")
        self.characteristics[short].EmitSignal(
            dbus.PROPERTIES_IFACE, "PropertiesChanged", "sa{sv}as", [CHARACTERISTIC, changed, []])

    def report(self):
        for short in self.notifying & {0x2ACD, 0x2AD2, 0x2A37, 0x2A53}:
            value = VALUES[self.kind][short]
            if "returns_m" in self.habits:
                value = b"\x0c" + value[1:4] + self.distance_m.to_bytes(3, "little") + value[4:]
            if value:
                self.notify(short, value)
                self.reports += 1
        if self.reports == self.habits.get("stops_after"):
            self.notify(0x2ADA, bytes([0x02, 0x01]))
            return False
        return True

    def write(self, value, options):
        needs = {"request": "write", "command": "write-without-response"}.get(options.get("type"), self.write_flag())
        if needs != self.write_flag():
            raise failure("Operation is not supported", "NotSupported")
        if 0x2AD9 not in self.notifying:
            raise failure("Operation failed with ATT error: 0xfd")
        if value[0] == 3 and self.spend("busy_inclines"):
            raise failure("In Progress", "InProgress")
        if value[0] == 8 and self.spend("busy_stops"):
            raise failure("Operation failed with ATT error: 0xfe")
        self.log(bytes(value).hex())
        GLib.timeout_add(50, self.notify, 0x2AD9, bytes([0x80, value[0], 1]))
        self.writes += 1
        if self.writes == self.parameters.get("drop_after"):
            GLib.timeout_add(200, self.drop)


def load(mock, parameters):
    add_object(mock, ADAPTER, "org.bluez.Adapter1", {"Powered": parameters.get("powered", True)}, [
        ("SetDiscoveryFilter", "a{sv}", "", lambda wanted: None),
        ("StartDiscovery", "", "", lambda: None),
        ("StopDiscovery", "", "", lambda: None),
    ])
    for number, device in enumerate(parameters["devices"], 1):
        Peripheral(mock, parameters, number, *device)
    open(parameters["log"], "w").close()
