"""Parse every .mo file in a folder with rumoca, and print each that has an error.

The last line gives the number of files that were read.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import rumoca


def error_in(path: Path) -> str:
    """Return the file's syntax error, or nothing."""
    try:
        # Formatting parses the whole file, and skips the lint of validate().
        rumoca.format(path.read_text(encoding="utf-8"))
    except RuntimeError as error:
        return f"{path.name}: {error}\n"
    return ""


def main() -> None:
    paths = sorted(Path(sys.argv[1]).glob("*.mo"))
    with ProcessPoolExecutor() as pool:
        print(*pool.map(error_in, paths, chunksize=64), len(paths), sep="")


if __name__ == "__main__":
    main()
