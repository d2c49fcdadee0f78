"""Runs the command, and holds the exact outline that the files are measured against."""

import csv
import json
import os
import shlex
import subprocess
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial import cKDTree

KINDS = [
    "--module 4 --teeth 28",
    "--module 1 --teeth 8 --bore 3 --face-width 4",
    "--module 7 --teeth 18 --helix-angle 22.5 --face-width 60 --bore 40 --keyway din6885",
    "--module 2 --teeth 13 --helix-angle 30 --hand left --fillet circular --bore 8 --keyway 3x1.4",
    "--module 3 --teeth 14 --fillet circular --fillet-radius full",
    "--module 2 --teeth 21 --helix-angle -12 --fillet elliptical --coast-pressure-angle 28 --mate-teeth 30",
    "--module 1 --teeth 22 --fillet-radius 0.4705",
    "--module 1 --teeth 16 --fillet circular --fillet-radius 0 --helix-angle 10",
    "--diametral-pitch 8 --teeth 18 --helix-angle 15 --fillet-radius full --bore 0.75 --keyway 0.1875x0.09",
    "--diametral-pitch 24 --teeth 15 --pressure-angle 25 --fillet elliptical",
]
SECTORS = [
    "--module 4 --teeth 28 --sector 3",
    "--module 7 --teeth 18 --helix-angle 22.5 --face-width 30 --sector 3",
    "--diametral-pitch 6 --teeth 9 --fillet-radius full --coast-pressure-angle 25 --sector 6 --bore 0.5",
]
REFUSED = {"pointed", "steep", "cut-through", "steep-given-radius", "bore-too-large"}
AWKWARD_NAME = '=1+1 "it\'s" \\ %%c ^\nRitzel Ø 歯車'


def hard_designs():
    with (Path(__file__).parent.parent / "data/hard-designs.csv").open() as table:
        rows = [row for row in csv.DictReader(table) if row.pop("name") not in REFUSED]
    return [" ".join(f"--{key.replace('_', '-')} {cell}" for key, cell in row.items() if cell) for row in rows]


def toothform(folder, line, *more):
    command = [os.environ["TOOTHFORM"], *shlex.split(line), *more]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


class Gear:
    """The files of one design, all named `g`. Lengths are in the design's unit."""

    def __init__(self, folder, flags, formats):
        self.folder, self.flags = folder, flags
        self.report = json.loads(toothform(folder, f"generate {flags} --name g -o . -f {formats} --json"))
        design = self.report["design"]
        self.mm = 25.4 if self.report["units"] == "inch" else 1.0
        self.module = (design.get("module") or 25.4 / design["diametral_pitch"]) / self.mm
        self.teeth, self.width = design["teeth"], design["face_width"]
        self.is_sector = "--sector" in flags
        self.bore = 0.0 if self.is_sector else design.get("bore", 0.0)
        hand = 1 if design["hand"] == "right" else -1
        self.twist = (
            hand * np.tan(np.radians(design["helix_angle"])) * 2 / self.report["geometry"]["reference_diameter"]
        )

        # The Rust tests hold these points against a rolled rack.
        toothform(folder, f"generate {flags} --name exact -o . -f xyz --tolerance {2e-7 * self.module}")
        self.exact = np.loadtxt(folder / "exact.xyz")[:, :2]
        self.tree = cKDTree(self.exact)

    def path(self, ending):
        return self.folder / f"g.{ending}"

    def distance(self, points):
        """The largest distance of any of `points` from the exact outline."""
        points = np.asarray(points)[:, None, :2]
        near = self.tree.query(points[:, 0], k=6)[1]
        corners = np.flatnonzero(np.linalg.norm(np.roll(self.exact, -1, 0) - self.exact, axis=1) > 0.3 * self.module)
        near = np.hstack([near, near - 1, np.tile(corners, (len(near), 1))])
        start, along = self.exact[near], self.exact[(near + 1) % len(self.exact)] - self.exact[near]
        share = np.clip(((points - start) * along).sum(2) / (along**2).sum(2), 0, 1)
        return np.linalg.norm(start + share[..., None] * along - points, axis=2).min(1).max()

    def unwound(self, points):
        """Points of the solid, turned back to z = 0."""
        turned = (points[:, 0] + 1j * points[:, 1]) * np.exp(-1j * self.twist * points[:, 2])
        return np.column_stack([turned.real, turned.imag])

    def area(self):
        x, y = self.exact.T
        return (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2 - self.hole_area()

    def hole_area(self):
        keyway, radius = self.report["design"].get("keyway"), self.bore / 2
        if not keyway or not radius:
            return np.pi * radius**2
        width, depth = {40: (12, 3.3)}[self.bore] if keyway == "din6885" else map(float, keyway.split("x"))
        half = width / 2
        under_keyway = half * np.sqrt(radius**2 - half**2) + radius**2 * np.arcsin(half / radius)
        return np.pi * radius**2 + width * (radius + depth) - under_keyway


@pytest.fixture
def generate(tmp_path):
    return lambda flags, formats: Gear(tmp_path, flags, formats)
