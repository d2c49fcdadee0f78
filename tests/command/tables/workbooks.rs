//! Workbooks that openpyxl and XlsxWriter have written. `tests/interop` has those of LibreOffice.

use std::path::Path;

use super::outcome::{Outcome, batch};
use crate::support::Desk;

fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/data/tables/{name}.xlsx"))).unwrap()
}

fn workbook(name: &str) -> Outcome {
    batch(bytes(name), "")
}

#[test]
fn a_merged_cell_holds_for_each_of_its_rows() {
    workbook("merged-down").gives(&["name=A helix_angle=15 face_width=30", "name=B helix_angle=15 face_width=30"]);
}

#[test]
fn a_formula_that_was_never_computed_is_no_value() {
    workbook("formula").gives(&["error: cell D2 was never computed; open the workbook in a spreadsheet program"]);
    workbook("formula-stale").gives(&["profile_shift=0.3", "error: cell D3 was never computed"]);
}

#[test]
fn the_sheet_is_the_visible_one_with_gears() {
    workbook("cover-sheet").gives(&["name=B teeth=25"]);
    workbook("hidden-sheet").gives(&["teeth=25"]);
    batch(bytes("hidden-sheet"), "--sheet 'rev a (old)' --sheet a4").gives(&["teeth=24"]);
    let desk = Desk::new();
    desk.write("t.xlsx", bytes("hidden-sheet"));
    desk.refuses("batch t.xlsx --sheet 'Rev C'", "`Rev A (old)`, `Rev B`");
}

#[test]
fn a_hidden_row_is_named() {
    workbook("hidden-rows").gives(&["name=A", "name=OLD; hidden", "name=C"]).warns("row 3 is hidden");
}

#[test]
fn a_cell_is_what_it_shows() {
    workbook("shown-as").gives(&["profile_shift=0.25 part_number=000123 revision=1.10"]);
    workbook("number-formats").gives(&[
        "helix_angle=15.5",
        "error: two ways",
        "error: shows `0°15'` but holds 15.3",
        "face_width=31.75",
        "face_width=1.25; fraction_of_mm",
        "module=2 face_width=30 helix_angle=15",
    ]);
    workbook("date").gives(&["error: the spreadsheet has made a date", "error: the spreadsheet has made a date"]);
}

#[test]
fn a_damaged_workbook_is_refused() {
    let (desk, whole) = (Desk::new(), bytes("merged-down"));
    desk.write("t.xlsx", &whole[..whole.len() / 2]);
    desk.refuses("batch t.xlsx", "cannot be read");
}
