"""Print, as JSON, what trimesh makes of each mesh file that is named."""

import json
import sys

import trimesh


def describe(path: str) -> dict[str, object]:
    scene = trimesh.load_scene(path, process=False)
    parts = [part for part in scene.dump() if isinstance(part, trimesh.Trimesh)]
    mesh = trimesh.util.concatenate([trimesh.Trimesh(part.vertices, part.faces, process=False) for part in parts])
    assert isinstance(mesh, trimesh.Trimesh)
    hull = mesh.convex_hull
    area = mesh.area
    mesh.merge_vertices(digits_vertex=12)
    solid = bool(mesh.is_volume)
    return {
        "Bounds": mesh.bounds.tolist(),
        "Area": area,
        "HullVolume": hull.volume,
        "HullArea": hull.area,
        "HullVertices": hull.vertices.tolist(),
        "Solid": solid,
        "Volume": mesh.volume if solid else None,
        "Center": mesh.center_mass.tolist() if solid else None,
        "Tensor": mesh.moment_inertia.flatten().tolist() if solid else None,
    }


if __name__ == "__main__":
    json.dump([describe(path) for path in sys.argv[1:]], sys.stdout)
