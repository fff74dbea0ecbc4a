"""Expand files with the xacro package, which here finds packages without ROS.

The argument is a JSON list of {"Path", "Args", "Packages"}; the output is a JSON list of {"XML", "Error"}.
"""

import json
import sys
from typing import Any

import xacro
from xacro import substitution_args


def expand(job: dict[str, Any]) -> dict[str, str]:
    substitution_args._eval_find = (job["Packages"] or {}).__getitem__
    try:
        return {"XML": xacro.process_file(job["Path"], mappings=job["Args"] or {}).toprettyxml(indent="  ")}
    except xacro.XacroException as error:
        return {"Error": str(error)}


if __name__ == "__main__":
    json.dump([expand(job) for job in json.loads(sys.argv[1])], sys.stdout)
