"""`check` reads what ezdxf and trimesh write."""

import json
import os
import random
import subprocess

import ezdxf
import numpy as np
import openpyxl
import pytest
import trimesh
from ezdxf.math import ConstructionArc, Matrix44, Vec3

GEAR = "--module 4 --teeth 28 --fillet circular --bore 30"


def check(path, *more):
    line = [os.environ["TOOTHFORM"], "check", path, *GEAR.split(), "--json", *more]
    return json.loads(subprocess.run(line, capture_output=True, text=True).stdout)


def messy(entities, path, scale=1.0, gap=0.004):
    """In a mirrored block, shuffled, with gaps, among a frame, dimensions and circles."""
    document, chance = ezdxf.new("R2018", setup=True, units=4), random.Random(1)
    block, space = document.blocks.new("gear"), document.modelspace()
    for entity in chance.sample(entities, len(entities)):
        copy = entity.copy().transform(Matrix44.scale(-1, 1, 1))
        block.add_foreign_entity(copy.translate(chance.uniform(-gap, gap), chance.uniform(-gap, gap), 0), copy=False)
    for radius in (51, 56, 60):
        block.add_circle((0, 0), radius)
    block.add_line((-70, 0), (70, 0))
    space.add_blockref("gear", (200 * scale, 150 * scale), {"rotation": 33}).set_scale(scale)
    space.add_lwpolyline([(0, 0), (420, 0), (420, 297), (0, 297)], close=True)
    space.add_linear_dim((140, 230), (140, 150), (260, 150)).render()
    space.add_mtext("Zahnrad Ø120")
    document.saveas(path)
    return path


@pytest.mark.parametrize("form", ["as written", "fit points", "ellipses", "bulges", "inches"])
def test_a_messy_drawing_passes(generate, tmp_path, form):
    gear = generate(GEAR, "dxf,dxf-r12")
    space = ezdxf.readfile(gear.path("r12.dxf" if form == "bulges" else "dxf")).modelspace()
    for entity in list(space):
        if form == "fit points" and entity.dxftype() == "SPLINE":
            space.add_spline(list(entity.construction_tool().approximate(12)))
            space.delete_entity(entity)
        elif form == "ellipses" and entity.dxftype() == "ARC":
            entity.to_ellipse()
    entities = [part for line in space for part in line.virtual_entities()] if form == "bulges" else list(space)
    verdict = check(messy(entities, tmp_path / "messy.dxf", 1 / 25.4 if form == "inches" else 1))
    assert verdict["pass"] and verdict["measured"]["teeth_seen"] == 28, verdict
    assert any("names its unit as mm" in warning for warning in verdict["warnings"]) == (form == "inches")
    assert not any("corner" in warning for warning in verdict["warnings"])


def test_an_arc_for_a_flank_is_measured_to_its_size(generate, tmp_path):
    gear = generate(GEAR, "dxf")
    space = ezdxf.readfile(gear.path("dxf")).modelspace()
    for spline in list(space.query("SPLINE")):
        start, middle, end = spline.construction_tool().approximate(2)
        arc = ConstructionArc.from_3p(start, end, middle, ccw=(middle - start).cross(end - middle).z > 0)
        added = arc.add_to_layout(space)
        space.delete_entity(spline)
    true_size = gear.distance([Vec3(point).xyz for point in added.flattening(1e-5)])
    flank = check(messy(list(space), tmp_path / "arcs.dxf", gap=0))["zones"]["flank"]
    assert true_size > 0.02 and max(-flank["min"], flank["max"]) == pytest.approx(true_size, abs=1e-3)


def test_a_moved_text_stl_with_its_axis_on_y_passes(generate, tmp_path):
    mesh = trimesh.load_mesh(generate(GEAR, "stl").path("stl"))
    mesh.apply_transform(trimesh.transformations.euler_matrix(-np.pi / 2, 0.4, 0)).apply_translation([9, 0, -40])
    mesh.export(tmp_path / "moved.stl", "stl_ascii")
    assert check(tmp_path / "moved.stl", "--height", "3")["pass"]


def test_a_moved_svg_passes(generate, tmp_path):
    svg = generate(GEAR, "svg").path("svg").read_text().replace("<path", '<path transform="translate(7,-3) rotate(11)"')
    (tmp_path / "moved.svg").write_text(svg)
    assert check(tmp_path / "moved.svg")["placement"]["center"] == pytest.approx([7, 3], abs=1e-4)


def drawing(generate, path, place=None, version="R2018", design=GEAR, form="dxf", fmt="asc", into=None):
    """The gear's curves in a new drawing, in the layout or block that `into` makes."""
    gear, document = generate(design, "dxf,dxf-r12"), ezdxf.new(version)
    layout = into(document) if into else document.modelspace()
    for entity in ezdxf.readfile(gear.path(form)).modelspace():
        entity.dxf.layer = "0"
        layout.add_foreign_entity(entity.copy().transform(place or Matrix44()), copy=False)
    document.saveas(path, fmt=fmt)
    return path


@pytest.mark.parametrize("angles", [(np.pi / 2, 0, 0), (0, np.pi / 2, 0), (np.pi, 0, 1), (0.7, -1.1, 2), (0.03, 0, 0)])
@pytest.mark.parametrize("form", ["dxf", "r12.dxf"])
def test_a_drawing_in_any_plane_passes(generate, tmp_path, angles, form):
    place = Matrix44.xyz_rotate(*angles) @ Matrix44.translate(40, -70, 15)
    assert check(drawing(generate, tmp_path / "g.dxf", place, form=form), "--limit", "0.002")["pass"]

    def turned_block(document):
        document.modelspace().add_blockref("gear", (0, 0)).transform(place)
        return document.blocks.new("gear")

    assert check(drawing(generate, tmp_path / "b.dxf", form=form, into=turned_block), "--limit", "0.002")["pass"]


@pytest.mark.parametrize(("version", "form"), [("R12", "r12.dxf"), ("R2000", "dxf"), ("R2018", "dxf")])
def test_a_binary_drawing_passes_unless_its_layer_is_off(generate, tmp_path, version, form):
    path = drawing(generate, tmp_path / "g.dxf", version=version, form=form, fmt="bin")
    assert check(path)["pass"]
    document = ezdxf.readfile(path)
    document.layers.get("0").off()
    document.saveas(path, fmt="bin")
    run = subprocess.run([os.environ["TOOTHFORM"], "check", path, *GEAR.split()], capture_output=True, text=True)
    assert run.returncode == 2 and "layer 0 is off" in run.stderr


@pytest.mark.parametrize("is_current", [True, False])
def test_a_drawing_in_a_layout_passes(generate, tmp_path, is_current):
    def layout(document):
        return document.paperspace() if is_current else document.layouts.new("Second")

    verdict = check(drawing(generate, tmp_path / "g.dxf", into=layout))
    assert verdict["pass"] and "paper space is read" in verdict["warnings"][0]


def test_a_solid_on_a_slant_passes(generate, tmp_path):
    mesh = trimesh.load_mesh(generate(GEAR, "stl").path("stl"))
    mesh.apply_transform(trimesh.transformations.euler_matrix(0.3, -0.9, 0.2)).export(tmp_path / "slant.stl")
    assert check(tmp_path / "slant.stl")["pass"]


def test_a_workbook_keeps_its_remarks_and_names_its_other_sheets(generate, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["point", "x", "y", "remark"])
    for number, (x, y, _) in enumerate(np.loadtxt(generate(GEAR, "xyz").path("xyz"))):
        scale, remark = (1.004, "0.2 too high, measure again") if number == 70 else (1, None)
        book.active.append([f"P{number}", scale * x, scale * y, remark])
    book.create_sheet("Other end").append([1.5, 2.5])
    book.save(tmp_path / "points.xlsx")
    verdict = check(tmp_path / "points.xlsx")
    assert not verdict["pass"] and verdict["measured"]["teeth_seen"] == 28
    assert "not Other end" in verdict["warnings"][0]
