"""Fails if a file includes a layer above its own, or a library that its folder must not know."""

import re
import sys
from pathlib import Path

MAY_INCLUDE = {
    "core": set(),
    "world": {"core"},
    "motion": {"core"},
    "study": {"core"},
    "engine": {"core"},
    "game": {"core", "world", "motion", "study"},
    "editor": {"core", "world", "motion", "study", "game", "engine"},
    "app": {"core", "world", "motion", "study", "game", "engine", "editor"},
}

# The start of a library's header names, and the folders that may include them.
CONFINED = {
    ("torch/", "ATen/", "c10/"): ("world/gan/",),
    ("vulkan/",): ("engine/",),
    ("openxr/",): ("engine/xr/",),
    ("GLFW/",): ("engine/window/",),
    ("AL/",): ("engine/audio/",),
    ("imgui",): ("engine/window/", "editor/"),
    ("sdbus-c++/",): ("motion/treadmill/",),
}


def breaches(name: str, text: str) -> list[str]:
    """What is wrong with the includes of the file called `name` under src/."""
    layer = name.split("/")[0]
    found = []
    for header in re.findall(r'^\s*#\s*include\s*["<]([^">]+)', text, re.MULTILINE):
        other = header.split("/")[0]
        if other == ".." or (other in MAY_INCLUDE and other != layer and other not in MAY_INCLUDE[layer]):
            found.append(f"src/{name}: {layer} may not include {header}")
        for prefixes, folders in CONFINED.items():
            if header.startswith(prefixes) and not name.startswith(folders):
                found.append(f"src/{name}: only {' and '.join(folders)} may include {header}")
    return found


def main() -> int:
    source = Path(__file__).resolve().parents[1] / "src"
    files = sorted(source.rglob("*.[ch]pp"))
    found = [line for file in files for line in breaches(file.relative_to(source).as_posix(), file.read_text())]
    print("\n".join(found) or f"layers: {len(files)} files keep to them")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
