"""Print the repr of the expression on each line of a file, or "error"."""

import math
import sys
import warnings
from pathlib import Path

if __name__ == "__main__":
    warnings.simplefilter("ignore")
    names = {name: value for name, value in vars(math).items() if not name.startswith("_")}
    for line in Path(sys.argv[1]).read_text(encoding="utf-8").splitlines():
        try:
            value = eval(line, names)
            print("error" if isinstance(value, complex) else repr(value))
        except (ArithmeticError, AttributeError, LookupError, NameError, SyntaxError, TypeError, ValueError):
            print("error")
