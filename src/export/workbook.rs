//! Excel workbooks that are the same on any day.

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, Worksheet, XlsxError};

use super::error::ExportError;

type Filled = Result<(), XlsxError>;

/// A workbook with one sheet, which `fill` writes.
pub(super) fn one_sheet(name: &str, fill: impl FnOnce(&mut Worksheet) -> Filled) -> Result<Vec<u8>, ExportError> {
    filled(|book| fill(book.add_worksheet().set_name(name)?))
}

pub(super) fn filled(fill: impl FnOnce(&mut Workbook) -> Filled) -> Result<Vec<u8>, ExportError> {
    let make = || {
        let mut workbook = Workbook::new();
        workbook.set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
        fill(&mut workbook)?;
        workbook.save_to_buffer()
    };
    make().map_err(|error| ExportError::new(error.to_string()))
}
