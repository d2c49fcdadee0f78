"""openpyxl finds a sweep's table in its workbook."""

import csv

import openpyxl
import pytest
from conftest import toothform


def test_the_workbook_has_the_table_with_numbers_as_numbers(tmp_path):
    toothform(tmp_path, "sweep --module 2 --profile-shift 0.9 --vary teeth=5,30,40 --vary pressure_angle=20,25°")
    assert (tmp_path / "out/sweep.csv").read_bytes().startswith(b"teeth,pressure_angle,status,message,")
    with open(tmp_path / "out/sweep.csv", encoding="utf-8", newline="") as file:
        header, *lines = csv.reader(file)
    titles, *rows = openpyxl.load_workbook(tmp_path / "out/sweep.xlsx").active.values
    assert list(titles) == header
    assert [row[:2] for row in rows] == [(teeth, angle) for angle in (20, "25°") for teeth in (5, 30, 40)]
    assert rows[2][header.index("geometry.tip_diameter")] == pytest.approx(2 * (40 + 2 + 2 * 0.9))
    assert [row[2] for row in rows[:2]] == ["error", "ok"]
    words = ["status", "message", "design.kind", "design.hand", "design.herringbone"]
    for row, line in zip(rows, lines, strict=True):
        for title, cell, text in list(zip(header, row, line, strict=True))[2:]:
            assert cell == ((text if title in words else pytest.approx(float(text))) if text else None), title
