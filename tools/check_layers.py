"""Fails if a file includes a layer above its own or a library that is not its business, or two types share a name."""

import re
import sys
from pathlib import Path

MAY_INCLUDE: dict[str, set[str]] = {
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


def shared_type_names(headers: dict[str, str]) -> list[str]:
    """All code is in one namespace, where the linker would silently take one of two such types for the other."""
    homes: dict[str, str] = {}
    found = []
    for name, text in headers.items():
        for type_name in re.findall(r"^(?:struct|class|enum class) (\w+)(?: [^;{]*)? \{", text, re.MULTILINE):
            if homes.setdefault(type_name, name) != name:
                found.append(f"src/{name}: {type_name} is also defined in src/{homes[type_name]}")
    return found


def main() -> int:
    source = Path(__file__).resolve().parents[1] / "src"
    files = {file.relative_to(source).as_posix(): file.read_text() for file in sorted(source.rglob("*.[ch]pp"))}
    found = [line for name, text in files.items() for line in breaches(name, text)]
    found += shared_type_names({name: text for name, text in files.items() if name.endswith(".hpp")})
    print("\n".join(found) or f"layers: {len(files)} files keep to them")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
