//! Workbooks, told apart by what the file holds, since its name often lies.

use std::io::Cursor;

use zip::ZipArchive;

use super::format::plain;
use super::row::{Content, Row, letters};
use super::sheet::Sheet;
use super::{ods, xls, xlsx, xml};
use crate::import::contain::contained;

/// Every sheet, if this is a workbook.
pub(in crate::import) fn workbook(bytes: &[u8]) -> Option<Result<Vec<Sheet>, String>> {
    let read = if bytes.starts_with(b"PK\x03\x04") {
        zipped
    } else if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        xls::sheets
    } else {
        return None;
    };
    Some(contained(move || read(bytes)).unwrap_or_else(|| Err(xml::unreadable("it is damaged"))))
}

fn zipped(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    let mut package = xml::Package::new(ZipArchive::new(Cursor::new(bytes)).map_err(xml::unreadable)?);
    if package.has("content.xml") {
        ods::sheets(&mut package)
    } else if package.has("xl/workbook.bin") {
        xls::sheets(bytes)
    } else {
        xlsx::sheets(&mut package)
    }
}

/// The first visible sheet as lines with tabs between the cells, if this is a workbook. Numbers
/// have all their digits.
pub(in crate::import) fn workbook_text(bytes: &[u8]) -> Option<Result<String, String>> {
    let text = |sheets: Vec<Sheet>| {
        sheets.iter().filter(|it| !it.is_hidden).take(1).flat_map(|it| &it.rows).map(line).collect()
    };
    Some(workbook(bytes)?.and_then(text))
}

fn line(row: &Row) -> Result<String, String> {
    let mut texts = vec![String::new(); row.width()];
    for (column, cell) in row.own_cells() {
        texts[column] = match cell.content {
            Content::Number(number) => plain(number),
            Content::Uncomputed => {
                return Err(format!(
                    "the formula in cell {}{} was never computed; open the workbook in a spreadsheet program and save it",
                    letters(column),
                    row.number
                ));
            }
            _ => cell.text.to_owned(),
        };
    }
    Ok(texts.join("\t") + "\n")
}
