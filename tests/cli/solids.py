"""Makes solids, and writes them as scanners do."""
import itertools
import struct

import numpy as np


def box(*sides, centre=(0, 0, 0)):
    """Its faces have four corners."""
    corners = (np.array(list(itertools.product((-0.5, 0.5), repeat=3))) * sides) + centre
    return corners, [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4),
                     (1, 5, 7, 3)]


def octahedron(radius=1.0):
    corners = radius * np.vstack([np.eye(3), -np.eye(3)])
    faces = [(x, y, z) if (x + y + z) % 2 else (x, z, y)
             for x, y, z in itertools.product((0, 3), (1, 4), (2, 5))]
    return corners, faces


def triangles(faces):
    return [(face[0], face[k - 1], face[k]) for face in faces for k in range(2, len(face))]


def subdivide(solid, times=1):
    corners, faces = list(solid[0]), triangles(solid[1])
    for _ in range(times):
        middles = {}

        def middle(a, b):
            if (b, a) not in middles:
                middles[a, b] = middles[b, a] = len(corners)
                corners.append((corners[a] + corners[b]) / 2)
            return middles[a, b]
        faces = [face for a, b, c in faces for x, y, z in [(middle(a, b), middle(b, c), middle(c,
                                                                                               a))]
                 for face in ((a, x, z), (x, b, y), (z, y, c), (x, y, z))]
    return np.array(corners), faces


def join(*solids):
    starts = np.cumsum([0] + [len(corners) for corners, _ in solids])
    return (np.vstack([corners for corners, _ in solids]),
            [tuple(k + start for k in face) for (_, faces), start in zip(solids, starts)
             for face in faces])


def turn(random):
    matrix = np.linalg.qr(random.normal(size=(3, 3)))[0]
    return matrix * np.linalg.det(matrix)


def crystal(seed, times=4, inclusions=3):
    """A worn octahedron about 10 mm long."""
    random = np.random.default_rng(seed)
    corners, faces = subdivide(octahedron(), times)
    ways = corners / np.linalg.norm(corners, axis=1)[:, None]
    normals = np.array(list(itertools.product((-1, 1), repeat=3))) + random.normal(0, 0.05, (8, 3))
    reach = (np.maximum(ways @ normals.T / random.uniform(5.3, 6, 8), 0) ** 14).sum(1) ** (-1 / 14)
    for _ in range(9):
        reach *= 1 + 0.006 * np.sin(ways @ random.normal(0, 5, 3) + random.uniform(0, 7))
    flaws = []
    for _ in range(inclusions):
        points, own = subdivide(octahedron(), 2)
        points = points / np.linalg.norm(points, axis=1)[:, None] * random.uniform(0.12, 0.45, 3)
        flaws.append((points @ turn(random) + 2.3 * turn(random)[0], own))
    return join((ways * reach[:, None], faces), *flaws)


def off(solid, newline="\n"):
    corners, faces = solid
    lines = ["OFF", f"{len(corners)} {len(faces)} 0", *("%.17g %.17g %.17g" % tuple(p)
                                                        for p in corners),
             *(" ".join(map(str, (len(face), *face))) for face in faces)]
    return newline.join(lines + [""]).encode()


def obj(solid):
    lines = ["o stone", *("v %.17g %.17g %.17g" % tuple(p) for p in solid[0]),
             *("f " + " ".join(f"{k + 1}//1" for k in face) for face in solid[1])]
    return "\n".join(lines).encode()


def stl(solid, text=False):
    faces = solid[0][np.array(triangles(solid[1]))]
    if text:
        return ("solid\n" + "".join(
            "facet normal 0 0 0\nouter loop\n" + "vertex %.9e %.9e %.9e\n" * 3 % tuple(face.flat)
            + "endloop\nendfacet\n" for face in faces) + "endsolid\n").encode()
    records = np.zeros(len(faces), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("", "<u2")])
    records["corners"] = faces
    return b"solid, though binary".ljust(80) + struct.pack("<I", len(faces)) + records.tobytes()


def ply(solid, order="<", newline="\n"):
    corners, faces = solid
    kind = "little" if order == "<" else "big"
    head = ["ply", f"format binary_{kind}_endian 1.0", f"element vertex {len(corners)}",
            "property uchar red", *(f"property double {axis}" for axis in "xyz"),
            f"element face {len(faces)}", "property list uchar int vertex_indices", "end_header",
            ""]
    return (newline.join(head).encode()
            + b"".join(struct.pack(order + "B3d", 10, *p) for p in corners)
            + b"".join(struct.pack(f"{order}B{len(face)}i", len(face), *face) for face in faces))
