"""Shows that each file of src/ compiles alone, and does not lean on those that the unity build puts before it."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from compile_commands import BUILD, ROOT, commands_by_source


def compiles(source: Path, command: list[str]) -> bool:
    # The command ends with "-o OBJECT -c SOURCE".
    arguments = command[:command.index("-o")] + ["-fsyntax-only", str(source)]
    done = subprocess.run(arguments, cwd=BUILD, capture_output=True, text=True)
    if done.returncode != 0:
        print(done.stderr, flush=True)
    return done.returncode == 0


def main() -> int:
    # Files that the build compiles alone anyway are left out.
    grouped = {source: command for source, command in commands_by_source().items()
               if source.is_relative_to(ROOT / "src") and Path(command[-1]).resolve() != source}
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(compiles, grouped.keys(), grouped.values()))
    print(f"alone: {sum(results)} of {len(results)} files compile")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
