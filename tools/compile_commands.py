"""How the build in build/ compiles each of our files, whether alone or together with others."""

import json
import re
import shlex
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"


def sources_in(compiled: Path) -> list[Path]:
    """Our own files behind one that the build compiles."""
    sources = [compiled]
    if compiled.parent.name == "Unity":
        sources = [Path(name).resolve() for name in re.findall(r'#include "(.*)"', compiled.read_text())]
    return [source for source in sources if not source.is_relative_to(BUILD.resolve())]


def commands_by_source() -> dict[Path, list[str]]:
    entries = json.loads((BUILD / "compile_commands.json").read_text())
    return {source: shlex.split(entry["command"])
            for entry in entries for source in sources_in(Path(entry["file"]).resolve())}
