"""trimesh finds each STL to be one solid of the right volume."""

import numpy as np
import pytest
import trimesh
from conftest import KINDS, SECTORS, hard_designs


@pytest.mark.parametrize("flags", KINDS + SECTORS + hard_designs())
def test_stl(generate, flags):
    gear = generate(flags, "stl")
    mesh = trimesh.load_mesh(gear.path("stl"))
    assert mesh.is_volume and mesh.body_count == 1
    assert mesh.euler_number == (0 if gear.bore else 2)
    assert mesh.bounds[:, 2] == pytest.approx([0, gear.width])
    tolerance = 1e-3 * gear.module
    assert abs(mesh.volume - gear.area() * gear.width) < tolerance * mesh.area
    middles = mesh.vertices[mesh.face_adjacency_edges].mean(1)[::7]
    on_teeth = np.linalg.norm(middles[:, :2], axis=1) > gear.report["geometry"]["root_diameter"] / 2
    between_ends = (middles[:, 2] > 0) & (middles[:, 2] < 0.9999 * gear.width)
    assert gear.distance(gear.unwound(middles[on_teeth & between_ends])) <= tolerance
