"""Parse every .mo file in a folder with rumoca, and print each that has an error.

The last line gives the number of files that were read.
"""

import sys
from pathlib import Path

import rumoca


def main() -> None:
    paths = sorted(Path(sys.argv[1]).glob("*.mo"))
    for path in paths:
        for finding in rumoca.validate_source(path.read_text(encoding="utf-8")):
            if finding.level == "error":
                print(f"{path.name}: {finding.message}")
    print(len(paths))


if __name__ == "__main__":
    main()
