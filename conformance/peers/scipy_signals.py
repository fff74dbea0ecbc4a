"""SciPy's interpolators, filters and MAT files, and DyMat's view of a result file.

Usage: scipy_signals.py tables | filters | write FOLDER | dymat FILE. Prints JSON.
"""

import json
import sys
from pathlib import Path
from typing import Any

import DyMat
import numpy as np
from scipy import interpolate, io, signal

Case = dict[str, Any]


def tables() -> list[Case]:
    """Each case has rows, inputs, and the value and derivatives at each input."""
    random = np.random.default_rng(1)
    cases = []
    for size in range(4, 24):
        x, y = np.cumsum(0.1 + random.random(size)), random.normal(size=size)
        for name, curve, margin in [
            ("linear", interpolate.make_interp_spline(x, y, k=1), 0),
            ("constant", interpolate.PPoly(y[None, :-1], x), 0),
            ("akima", interpolate.Akima1DInterpolator(x, y), 0),
            ("modified-akima", interpolate.Akima1DInterpolator(x, y, method="makima"), 0),
            # SciPy ends this spline with other slopes than Modelica.
            ("fritsch-butland", interpolate.PchipInterpolator(x, y), 1),
        ]:
            u = random.uniform(x[margin], x[-1 - margin], 50)
            want = np.column_stack([curve(u, k) for k in range(3)])
            cases.append({"Name": name, "Rows": np.c_[x, y], "Inputs": u[:, None], "Want": want})

        x2, z = np.cumsum(0.1 + random.random(5)), random.normal(size=(size, 5))
        inputs = random.uniform([x[0] - 1, x2[0] - 1], [x[-1] + 1, x2[-1] + 1], (50, 2))
        surface = interpolate.RegularGridInterpolator((x, x2), z, bounds_error=False, fill_value=None)
        rows = np.r_[np.r_[0, x2][None], np.c_[x, z]]
        cases.append({"Name": "linear", "Rows": rows, "Inputs": inputs, "Want": surface(inputs)[:, None]})
    return cases


def filters() -> list[Case]:
    """Responses to a piecewise linear input, with poles of size 1 rad/s."""
    times = np.arange(600) / 2
    values = np.random.default_rng(2).normal(size=len(times))
    cases = []
    for order in range(1, 9):
        for name, system in [
            ("butterworth", signal.butter(order, 1, analog=True, output="zpk")),
            ("damped", (np.zeros(0), -np.ones(order), 1)),
        ]:
            want = signal.lsim(system, values, times)[1]
            cases.append({"Name": name, "Order": order, "Rows": np.c_[times, values], "Want": want[:, None]})
    return cases


def write(folder: str) -> list[Case]:
    """Matrices of every type, among variables that are no tables."""
    kinds = ["float64", "float32", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64"]
    values = np.random.default_rng(3).uniform(0, 100, (7, 3))
    matrices = {kind: (values if kind[0] == "u" else values - 50).astype(kind) for kind in kinds}
    matrices["tiny"] = np.array([[1, 2]], dtype="uint8")
    cases = []
    for version in ["4", "6", "7"]:
        path = str(Path(folder) / f"v{version}.mat")
        contents: dict[str, Any] = {"words": "some text", "complex": values * 1j, **matrices}
        named = dict(matrices)
        if version != "4":
            contents["cells"] = np.array([1, "a"], dtype=object)
            contents["maps"] = {"note": "text", "none": [], "motor": {"torque": values}}
            named["maps.motor.torque"] = values
        io.savemat(path, contents, format="4" if version == "4" else "5", do_compression=version == "7")
        cases += [{"File": path, "Name": name, "Rows": rows} for name, rows in named.items()]
    return cases


def dymat(path: str) -> list[Case]:
    """Each variable with its description, as rows of time and value."""
    file = DyMat.DyMatFile(path)
    return [
        {"Name": f"{name} {file.description(name)}", "Rows": np.c_[file.abscissa(name)[0], file.data(name)]}
        for name in file.names()
    ]


if __name__ == "__main__":
    commands: dict[str, Any] = {"tables": tables, "filters": filters, "write": write, "dymat": dymat}
    json.dump(commands[sys.argv[1]](*sys.argv[2:]), sys.stdout, default=np.ndarray.tolist)
