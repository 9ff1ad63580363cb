"""Runs clang-tidy on each folder of src/ and tests/ as one translation unit.

Most of clang-tidy's time goes into library headers, so this is several times faster than a run for each file. As
for the build, names that are private to a file must differ within its folder.
"""

import os
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from compile_commands import BUILD, ROOT, commands_by_source

# Clang cannot parse the headers of LibTorch 1.13 as C++20, so these files get the compiler's warnings only.
UNPARSABLE = ROOT / "src/training/torch"


def search_flags(words: list[str]) -> list[tuple[str, ...]]:
    """The include paths and macros of a compile command."""
    flags: list[tuple[str, ...]] = [(word,) for word in words if word.startswith(("-I", "-D"))]
    return flags + [(word, path) for word, path in zip(words, words[1:]) if word == "-isystem"]


def tidy(folder: Path, commands: dict[Path, list[str]]) -> bool:
    unit = BUILD / "tidy" / ("_".join(folder.relative_to(ROOT).parts) + ".cpp")
    unit.parent.mkdir(exist_ok=True)
    unit.write_text("".join(f'#include "{source}"\n' for source in sorted(commands)))
    flags = dict.fromkeys(flag for command in commands.values() for flag in search_flags(command))
    arguments = ["clang-tidy-19", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(unit), "--", "-std=c++20"]
    done = subprocess.run(arguments + [word for flag in flags for word in flag], capture_output=True, text=True)
    if done.returncode != 0:
        print(done.stdout + done.stderr, flush=True)
    return done.returncode == 0


def main() -> int:
    folders: dict[Path, dict[Path, list[str]]] = defaultdict(dict)
    for source, command in commands_by_source().items():
        folders[source.parent][source] = command
    wanted = [Path(name).resolve() for name in sys.argv[1:]] or [folder for folder in folders if folder != UNPARSABLE]
    for folder in wanted:
        if folder not in folders:
            sys.exit(f"tidy: the build has no C++ files in {folder}")
    with ThreadPoolExecutor(1 if sys.argv[1:] else os.cpu_count()) as pool:
        results = list(pool.map(lambda folder: tidy(folder, folders[folder]), wanted))
    print(f"clang-tidy: {sum(results)} of {len(results)} folders are clean")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
