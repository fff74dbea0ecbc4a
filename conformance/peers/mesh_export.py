"""Write one scene into a folder in several formats, and print its properties as JSON."""

import importlib
import json
import sys
from pathlib import Path

import numpy as np
from mesh_properties import describe

trimesh = importlib.import_module("trimesh")  # much of it has no type annotations

if __name__ == "__main__":
    folder = Path(sys.argv[1])
    scene = trimesh.Scene()
    parts = [trimesh.creation.torus(1.0, 0.3), trimesh.creation.box([1.0, 2.0, 3.0]), trimesh.creation.icosphere()]
    for i, part in enumerate(parts):
        place = trimesh.transformations.rotation_matrix(0.4 + i, [1, 2, 3]) @ np.diag([1.0, 1.5, (-1.0) ** i, 1.0])
        place[:3, 3] = [6 * i, i, -1]
        scene.add_geometry(part, transform=place)
    whole = scene.to_mesh()
    whole.export(folder / "text.stl", file_type="stl_ascii")
    whole.export(folder / "scene.obj")
    scene.apply_transform(trimesh.transformations.rotation_matrix(-np.pi / 2, [1, 0, 0]))  # in glTF, y is up
    for name in ("scene.glb", "scene.gltf"):
        scene.export(str(folder / name))
    json.dump(describe(str(folder / "text.stl")), sys.stdout)
