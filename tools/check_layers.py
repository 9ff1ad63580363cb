"""Fails if the source leaves its layers: by an include, a namespace, a system's header, or what `game` links."""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

# Each layer, with those directly below it. It may include these, and all that they may.
RESTS_ON: dict[str, list[str]] = {
    "core": [],
    "platform": ["core"],
    "formats": ["platform"],
    "draw": ["platform"],
    "scene": ["formats"],
    "world": ["scene", "draw"],
    "navigation": ["scene"],
    "devices": ["scene"],
    "study": ["scene"],
    "game": ["world", "navigation", "study"],
    "engine": ["draw"],
    "runtime": ["game", "devices", "engine"],
    "desktop": ["runtime"],
    "training": ["world"],
    "cli": ["desktop", "training"],
}

SYSTEM_HEADERS = ("unistd.h", "fcntl.h", "dlfcn.h", "poll.h", "netdb.h", "malloc.h", "csignal", "signal.h", "spawn.h",
                  "sys/", "arpa/", "netinet/", "windows.h")

# The start of some headers' names, and the folders that may include them.
CONFINED = {
    SYSTEM_HEADERS: ("platform/",),
    ("sdbus-c++/", "asio"): ("platform/",),
    ("torch/", "ATen/", "c10/"): ("training/torch/",),
    ("vulkan/",): ("engine/",),
    ("openxr/",): ("engine/xr/",),
    ("GLFW/",): ("engine/window/",),
    ("AL/",): ("engine/audio/",),
    ("imgui",): ("engine/window/", "desktop/"),
}

# What a library calls in order to open a socket, a bus, a window, a headset or a speaker.
OUTSIDE_WORLD = re.compile(r"^(socket|getaddrinfo|sd_bus_\w+|_ZN5sdbus\w+|glfwInit|xrCreateInstance|alcOpenDevice)$")


def may_include(layer: str) -> set[str]:
    return {layer}.union(*(may_include(below) for below in RESTS_ON[layer]))


def breaches(name: str, text: str) -> list[str]:
    """What is wrong with the file called `name` under src/."""
    layer = name.split("/")[0]
    found = []
    for header in re.findall(r'^\s*#\s*include\s*["<]([^">]+)', text, re.MULTILINE):
        other = header.split("/")[0]
        if other == ".." or (other in RESTS_ON and other not in may_include(layer)):
            found.append(f"src/{name}: {layer} may not include {header}")
        for prefixes, folders in CONFINED.items():
            if header.startswith(prefixes) and not name.startswith(folders):
                found.append(f"src/{name}: only {' and '.join(folders)} may include {header}")
    namespace = "ts::inline core" if layer == "core" else f"ts::{layer}"
    if not re.search(rf"^namespace {namespace}\b", text, re.MULTILINE):
        found.append(f"src/{name}: its code belongs in namespace {namespace}")
    return found


def outside_calls_of_game(build: Path) -> list[str]:
    """The build lists every library that `game` links, however indirectly."""
    found = []
    for library in (build / "game-libraries.txt").read_text().split("\n"):
        needed = subprocess.run(["nm", "--undefined-only", "--format=just-symbols", library],
                                capture_output=True, text=True, check=True).stdout.split()
        calls = sorted({symbol for symbol in needed if OUTSIDE_WORLD.match(symbol)})
        if calls:
            found.append(f"game links {Path(library).name}, which calls {calls[0]}")
    return found


def main() -> int:
    source = ROOT / "src"
    files = {file.relative_to(source).as_posix(): file.read_text() for file in sorted(source.rglob("*.[ch]pp"))}
    found = [line for name, text in files.items() for line in breaches(name, text)]
    found += outside_calls_of_game(ROOT / "build")
    print("\n".join(found) or f"layers: {len(files)} files keep to them")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
