//! Tables of results, in which text stays text.

use std::borrow::Cow;
use std::io::{self, Write};

use rust_xlsxwriter::{Format as Style, Worksheet, XlsxError};

use super::error::ExportError;
use super::workbook;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Cell<'a> {
    Text(&'a str),
    Number(Option<f64>),
}

/// The longest text that a workbook's cell holds.
const LONGEST: usize = 32_000;

pub(crate) fn csv<'a>(out: &mut dyn Write, rows: impl Iterator<Item = Vec<Cell<'a>>>) -> io::Result<()> {
    let mut writer = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(out);
    for row in rows {
        let fields = row.into_iter().map(|cell| match cell {
            // A spreadsheet would run these as formulas, unless they are plain numbers.
            Cell::Text(text) if text.trim_start().starts_with(['=', '+', '-', '@']) && text.parse::<f64>().is_err() => {
                Cow::Owned(format!("'{text}"))
            }
            Cell::Text(text) => Cow::Borrowed(text),
            Cell::Number(number) => Cow::Owned(number.map(|number| number.to_string()).unwrap_or_default()),
        });
        fields.into_iter().try_for_each(|field| writer.write_field(field.as_bytes()))?;
        writer.write_record(None::<&[u8]>)?;
    }
    writer.flush()
}

/// A sheet's name and its rows.
pub(crate) type Sheet<'a, 'b> = (&'a str, &'a mut dyn Iterator<Item = Vec<Cell<'b>>>);

/// The first row is the header, and stays in view.
pub(crate) fn xlsx<'a>(mut rows: impl Iterator<Item = Vec<Cell<'a>>>) -> Result<Vec<u8>, ExportError> {
    xlsx_sheets(&mut [("Summary", &mut rows)])
}

/// As [`xlsx`], with several sheets. They are written row by row, and may be too long to hold.
pub(crate) fn xlsx_sheets(sheets: &mut [Sheet<'_, '_>]) -> Result<Vec<u8>, ExportError> {
    workbook::filled(|book| {
        for (name, rows) in sheets {
            fill(book.add_worksheet_with_constant_memory()?.set_name(*name)?, rows)?;
        }
        Ok(())
    })
}

fn fill<'a>(sheet: &mut Worksheet, rows: impl Iterator<Item = Vec<Cell<'a>>>) -> Result<(), XlsxError> {
    let bold = Style::new().set_bold();
    sheet.set_freeze_panes(1, 1)?;
    for (row, cells) in (0..).zip(rows) {
        for (column, cell) in (0..).zip(cells) {
            match cell {
                Cell::Text(text) if row == 0 => sheet
                    .set_column_width(column, (text.len() as f64).clamp(22.0, 40.0))?
                    .write_string_with_format(row, column, &text[..text.floor_char_boundary(LONGEST)], &bold)?,
                Cell::Text("") | Cell::Number(None) => continue,
                Cell::Text(text) => sheet.write_string(row, column, &text[..text.floor_char_boundary(LONGEST)])?,
                Cell::Number(Some(number)) => sheet.write_number(row, column, number)?,
            };
        }
    }
    Ok(())
}
