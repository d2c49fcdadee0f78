//! A list of points in a workbook.

use std::io::Cursor;

use calamine::{Reader, SheetVisible};

use super::contents::{Profile, listed};
use super::points;
use crate::import::contain::contained;
use crate::import::table;

/// `None` if it is no workbook.
pub(super) fn parse(bytes: &[u8]) -> Option<Result<Profile, String>> {
    let profile = table::workbook_text(bytes)?.and_then(|rows| points::parse(&rows));
    Some(profile.map(|mut profile| {
        let others = contained(|| other_sheets(bytes)).flatten().filter(|names| !names.is_empty());
        profile
            .warnings
            .extend(others.map(|names| format!("only the first visible sheet is read, not {}", listed(names))));
        profile
    }))
}

fn other_sheets(bytes: &[u8]) -> Option<Vec<String>> {
    let mut sheets = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).ok()?.sheets_metadata().to_vec();
    sheets.remove(sheets.iter().position(|sheet| sheet.visible == SheetVisible::Visible)?);
    Some(sheets.into_iter().map(|sheet| sheet.name).collect())
}
