//! Excel workbooks that are the same on any day.

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, Worksheet, XlsxError};

use super::error::ExportError;

type Filled = Result<(), XlsxError>;

/// A workbook with one sheet, which `fill` writes.
pub(super) fn one_sheet(name: &str, fill: impl FnOnce(&mut Worksheet) -> Filled) -> Result<Vec<u8>, ExportError> {
    with_sheet(|book| Ok(book.add_worksheet()), name, fill)
}

/// The same for a sheet that is written row by row, and may be too long to hold.
pub(super) fn long_sheet(name: &str, fill: impl FnOnce(&mut Worksheet) -> Filled) -> Result<Vec<u8>, ExportError> {
    with_sheet(Workbook::add_worksheet_with_constant_memory, name, fill)
}

fn with_sheet(
    add: fn(&mut Workbook) -> Result<&mut Worksheet, XlsxError>,
    name: &str,
    fill: impl FnOnce(&mut Worksheet) -> Filled,
) -> Result<Vec<u8>, ExportError> {
    let make = || {
        let mut workbook = Workbook::new();
        workbook.set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
        fill(add(&mut workbook)?.set_name(name)?)?;
        workbook.save_to_buffer()
    };
    make().map_err(|error| ExportError::new(error.to_string()))
}
