"""Workbooks as other programs save them give the gears that they show."""

import csv
import datetime
import os
import subprocess

import openpyxl
import pytest
import xlwt
from odf import opendocument, table, text
from openpyxl.comments import Comment
from openpyxl.styles import Font

ENDINGS = ["xlsx", "xls", "ods"]
HEADER = ["name", "module", "teeth", "helix", "face_width", "part_number"]


def batch(path, *flags):
    """The summary's rows, and what is said on the terminal."""
    out = path.parent / "out"
    command = [os.environ["TOOTHFORM"], "batch", path, "-f", "none", "-o", out, *flags]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode < 2, done.stderr
    with (out / "summary.csv").open(encoding="utf-8") as summary:
        return list(csv.DictReader(summary)), done.stderr


def numbers(rows, key):
    return [float(row[f"design.{key}"] or "nan") for row in rows]


def filled(book, title, rows):
    sheet = book.create_sheet(title)
    for row in rows:
        sheet.append(row)
    return sheet


def awkward_book():
    book = openpyxl.Workbook()
    book.active.append(["Author", "Date", "Revision"])
    book.active.append(["me", 2026, "A"])
    filled(book, "Old", [HEADER, ["old", 9, 99]]).sheet_state = "hidden"

    merged = filled(
        book,
        "Merged",
        [
            ["Gearbox 7"],
            ["Name", "Gear data", None, "Helix", None, "Hub", None, "Face\nwidth"],
            [None, "Module", "Teeth", "Angle", "Hand", "Dia.", "Width", None],
            ["A", 2, 24, 15, "LH", 30, 12, 25],
            ["B", None, 48, None, "RH", 40, 12, None],
            ["C", 3, 20, "spur", None, None, None, 18],
        ],
    )
    for cells in ["A1:H1", "A2:A3", "B2:C2", "D2:E2", "F2:G2", "H2:H3", "B4:B5", "D4:D5", "H4:H5", "D6:E6"]:
        merged.merge_cells(cells)

    turned = filled(book, "Turned", [[None, "Pinion", "Wheel"], ["Module", 2], ["Teeth", 20, 40], ["Helix", 12]])
    turned.merge_cells("B2:C2")
    turned.merge_cells("B4:C4")

    formulas = [["A", 2, "=1.1*50", "=15-15", "=B2*15", '=""'], ["B", 2, 24, "=1/0"], ["C", 2, 24, 0, 20, "=NA()"]]
    filled(book, "Formulas", [HEADER, *formulas])

    formats = filled(book, "Formats", [[*HEADER, "Order", "Pitch dia"], *([name, 2, 24, 0, 20] for name in "ABCDEF")])
    for cell, value, code in [
        ("D2", 15.5 / 24, '[h]"°"mm"\'"'),
        ("E3", 1.25, '0.00" in"'),
        ("E4", 1234.567, "#,##0.0"),
        ("G4", 123, "000000"),
        ("H4", 48.04, "0.0"),
        ("B5", datetime.date(2026, 5, 2), "d-mmm"),
        ("D6", 0.15, "0%"),
        ("D7", 15.5 / 24, "h:mm"),
    ]:
        formats[cell], formats[cell].number_format = value, code
    formats["C2"].comment = Comment("was 99", "me")

    looks = filled(book, "Looks", [HEADER, *([name, 2, 24, None, 20] for name in "ABCD")])
    looks.row_dimensions[3].hidden = looks.column_dimensions["D"].hidden = True
    looks["D5"] = 10
    for cell in looks[4]:
        cell.font = Font(strike=True)
    return book


@pytest.fixture(scope="module", params=ENDINGS)
def saved(request, tmp_path_factory):
    """The awkward workbook, once LibreOffice has computed and saved it."""
    folder = tmp_path_factory.mktemp(request.param)
    awkward_book().save(folder / "book.xlsx")
    profile = f"-env:UserInstallation={(tmp_path_factory.getbasetemp() / 'office').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", request.param, "--outdir", "saved", "book.xlsx"]
    subprocess.run(command, cwd=folder, capture_output=True, check=True)
    return folder / f"saved/book.{request.param}"


def test_the_first_visible_sheet_of_gears_is_read_with_its_merged_cells(saved):
    rows, said = batch(saved)
    assert [row["name"] for row in rows] == ["A", "B", "C"]
    found = [numbers(rows, key) for key in ("module", "helix_angle", "face_width")]
    assert found == [[2, 2, 3], [15, 15, 0], [25, 25, 18]]
    assert "only the sheet `Merged` is read" in said and "`Old`" not in said


def test_gears_in_columns_share_a_merged_cell(saved):
    rows, said = batch(saved, "--sheet", "Turned")
    assert (numbers(rows, "teeth"), numbers(rows, "helix_angle"), said) == ([20, 40], [12, 12], "")


def test_computed_formulas_are_values_and_their_errors_are_errors(saved):
    rows, _ = batch(saved, "--sheet", "Formulas")
    assert [numbers(rows, key)[0] for key in ("teeth", "helix_angle", "face_width")] == [55, 0, 30]
    assert "cell D3 holds the error `#DIV/0!`" in rows[1]["message"]
    assert "cell F4 holds the error `#N/A`" in rows[2]["message"]


def test_cells_are_read_as_their_formats_show_them(saved):
    rows, _ = batch(saved, "--sheet", "Formats")
    assert (numbers(rows, "teeth")[0], numbers(rows, "helix_angle")[0]) == (24, 15.5)
    assert numbers(rows, "face_width")[1:3] == [31.75, 1234.567]
    assert rows[2]["Order"] == "000123" and "table_disagrees" not in rows[2]["message"]
    for row, words in zip(rows[3:], ["made a date", "`%` is no unit", "two ways"], strict=True):
        assert row["status"] == "error" and words in row["message"]


def test_what_is_hidden_or_struck_through_is_named(saved):
    rows, _ = batch(saved, "--sheet", "Looks")
    assert rows[0]["message"] == ""
    for row, words in zip(rows[1:], ["row is hidden", "struck through", "column D (`helix`) is hidden"], strict=True):
        assert words in row["message"]


def test_formulas_that_a_library_left_uncomputed_are_refused(tmp_path):
    old = xlwt.Workbook()
    sheet = old.add_sheet("Gears")
    document, page = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Gears")
    for number, row in enumerate([HEADER[:4], ["A", "2", "24", None]]):
        line = table.TableRow(parent=page)
        for column, value in enumerate(row):
            sheet.write(number, column, value or xlwt.Formula("5*3"))
            if value:
                text.P(text=value, parent=table.TableCell(parent=line, valuetype="string"))
            else:
                table.TableCell(parent=line, formula="of:=5*3")
    document.spreadsheet.addElement(page)
    document.save(tmp_path / "t.ods")
    old.save(tmp_path / "t.xls")
    for name in ("t.ods", "t.xls"):
        assert "cell D2 was never computed" in batch(tmp_path / name)[0][0]["message"]


def test_the_summary_workbook_says_how_each_column_was_read(tmp_path):
    (tmp_path / "t.csv").write_text("Modul,z,=Qty\n2,24,5\n")
    batch(tmp_path / "t.csv")
    book = openpyxl.load_workbook(tmp_path / "out/summary.xlsx")
    assert book.sheetnames == ["Summary", "Columns"] and book.active.title == "Summary"
    assert list(book["Columns"].values)[1:3] == [("column A", "Modul", "module"), ("column B", "z", "teeth")]
    assert book["Columns"]["B4"].data_type == "s"
