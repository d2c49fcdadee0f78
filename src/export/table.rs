//! Tables of results, in which text stays text.

use std::borrow::Cow;
use std::io::{self, Write};

use rust_xlsxwriter::Format as Style;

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

/// The first row is the header, and stays in view.
pub(crate) fn xlsx<'a>(rows: impl Iterator<Item = Vec<Cell<'a>>>) -> Result<Vec<u8>, ExportError> {
    workbook::long_sheet("Summary", |sheet| {
        let bold = Style::new().set_bold();
        sheet.set_freeze_panes(1, 1)?;
        for (row, cells) in (0..).zip(rows) {
            for (column, cell) in (0..).zip(cells) {
                match cell {
                    Cell::Text(text) if row == 0 => sheet
                        .set_column_width(column, (text.len() as f64).clamp(18.0, 40.0))?
                        .write_string_with_format(row, column, text, &bold)?,
                    Cell::Text("") | Cell::Number(None) => continue,
                    Cell::Text(text) => sheet.write_string(row, column, &text[..text.floor_char_boundary(LONGEST)])?,
                    Cell::Number(Some(number)) => sheet.write_number(row, column, number)?,
                };
            }
        }
        Ok(())
    })
}
