//! The cells of a text table or a workbook.

use std::io::Cursor;

use calamine::{Data, Reader, Sheets};
use csv::StringRecord;

use super::{MOST_ROWS, header};
use crate::import::contain::contained;
use crate::text;

/// A row that is not empty, with its cells trimmed.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub number: usize,
    pub cells: StringRecord,
    /// The cells that a workbook holds as numbers, which no locale has touched.
    exact: Vec<usize>,
}

impl Row {
    fn new<'a>(number: usize, cells: impl Iterator<Item = &'a str>, exact: Vec<usize>) -> Option<Self> {
        let cells: StringRecord = cells
            .map(|cell| {
                cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}'))
            })
            .collect();
        let is_remark = cells.iter().filter(|cell| !cell.is_empty()).count() == 1 && cells[0].starts_with("# ");
        (!cells.as_slice().is_empty() && !is_remark).then_some(Self { number, cells, exact })
    }

    /// Each cell, if it was typed as text.
    pub fn typed(&self) -> impl Iterator<Item = Option<&str>> {
        self.cells.iter().enumerate().map(|(at, cell)| (!self.exact.contains(&at)).then_some(cell))
    }
}

#[derive(Debug, Default)]
pub(super) struct Sheet {
    pub rows: Vec<Row>,
    pub warnings: Vec<String>,
    pub has_semicolons: bool,
}

/// Goes by what the file holds, since its name often lies.
pub(super) fn read(bytes: &[u8]) -> Result<Sheet, String> {
    with_workbook(bytes, workbook).unwrap_or_else(|| delimited(bytes))
}

/// The first sheet as lines with tabs between the cells, if this is a workbook.
pub(in crate::import) fn workbook_text(bytes: &[u8]) -> Option<Result<String, String>> {
    with_workbook(bytes, |book| {
        let rows = book.sheet_names().first().map(|name| rows_of(book, name)).transpose()?.unwrap_or_default();
        Ok(rows.iter().map(|row| row.cells.iter().collect::<Vec<_>>().join("\t") + "\n").collect())
    })
}

type Book<'a> = Sheets<Cursor<&'a [u8]>>;

fn with_workbook<T>(bytes: &[u8], read: fn(&mut Book<'_>) -> Result<T, calamine::Error>) -> Option<Result<T, String>> {
    let damaged =
        |why: String| format!("this workbook cannot be read ({why}); save it again as xlsx or CSV, with no password");
    let open = || {
        calamine::open_workbook_auto_from_rs(Cursor::new(bytes))
            .and_then(|mut book| read(&mut book))
            .map_err(|error| damaged(error.to_string()))
    };
    let is_workbook = bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0");
    is_workbook.then(|| contained(open).unwrap_or_else(|| Err(damaged("it is damaged".to_owned()))))
}

fn delimited(bytes: &[u8]) -> Result<Sheet, String> {
    // An open quote swallows the rest of the file, and this line with it.
    const LAST: &str = "\u{0}end";
    let decoded = text::decode(bytes);
    let all = format!("{}\n{LAST}", decoded.text);
    let rows = |delimiter: u8| {
        let records = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter)
            .from_reader(all.as_bytes())
            .into_records();
        let (mut number, all) = (0, &all);
        records.map_while(Result::ok).filter_map(move |record| {
            // The reader skips empty lines, but a spreadsheet counts them.
            let start = record.position().map_or(0, |position| position.byte() as usize);
            number += 1 + all.as_bytes()[start..].iter().take_while(|&&byte| byte == b'\n').count();
            Row::new(number, record.iter(), Vec::new())
        })
    };
    let keys_found = |&delimiter: &u8| {
        header::find(&rows(delimiter).take(header::SEARCHED).collect::<Vec<_>>()).map(|(_, keys)| keys)
    };
    let delimiter = b"|\t;,".iter().copied().max_by_key(keys_found).unwrap_or(b',');
    let mut rows: Vec<Row> = rows(delimiter).take(MOST_ROWS + header::SEARCHED + 2).collect();
    match rows.pop() {
        Some(last) if &last.cells[0] != LAST && rows.len() <= MOST_ROWS => {
            Err(format!("row {}: a quote is opened and never closed", last.number))
        }
        _ => Ok(Sheet { rows, warnings: decoded.doubt().into_iter().collect(), has_semicolons: delimiter == b';' }),
    }
}

/// The first sheet that has a header of design keys.
fn workbook(book: &mut Book<'_>) -> Result<Sheet, calamine::Error> {
    let mut found: Option<(String, Sheet)> = None;
    for name in book.sheet_names() {
        let rows = rows_of(book, &name)?;
        let keys = header::find(&rows).map_or(0, |(_, keys)| keys);
        let to_beat = found.as_ref().and_then(|(_, sheet)| header::find(&sheet.rows)).map_or(0, |(_, keys)| keys);
        match &mut found {
            Some((first, sheet)) if keys > 1 && to_beat > 1 => {
                sheet.warnings.push(format!("only the sheet `{first}` is read, and not `{name}`"));
            }
            _ if keys > to_beat.min(1) => found = Some((name, Sheet { rows, ..Sheet::default() })),
            _ => {}
        }
    }
    Ok(found.map(|(_, sheet)| sheet).unwrap_or_default())
}

fn rows_of(book: &mut Book<'_>, name: &str) -> Result<Vec<Row>, calamine::Error> {
    let (mut rows, mut number, mut cells, mut exact) = (Vec::new(), 0, Vec::<String>::new(), Vec::new());
    let mut take = |row: usize, column: usize, data: &Data| {
        if row + 1 != number {
            rows.extend(Row::new(number, cells.iter().map(String::as_str), std::mem::take(&mut exact)));
            (number, cells) = (row + 1, Vec::new());
        }
        if *data != Data::Empty && column < 1 << 14 {
            cells.resize(cells.len().max(column + 1), String::new());
            exact.extend(matches!(data, Data::Float(_) | Data::Int(_)).then_some(column));
            cells[column] = match data {
                Data::DateTime(date) => {
                    let (year, month, day, ..) = date.to_ymd_hms_milli();
                    format!("{year}-{month:02}-{day:02}")
                }
                other => other.to_string(),
            };
        }
    };
    if let Sheets::Xlsx(book) = book {
        // Cell by cell, since one stray cell far out would make a whole range too large to hold.
        let Ok(mut reader) = book.worksheet_cells_reader(name) else { return Ok(Vec::new()) };
        while let Some(cell) = reader.next_cell()? {
            take(cell.get_position().0 as usize, cell.get_position().1 as usize, &cell.get_value().clone().into());
        }
    } else {
        let range = book.worksheet_range(name)?;
        let (top, left) = range.start().unwrap_or_default();
        range.used_cells().for_each(|(row, column, data)| take(top as usize + row, left as usize + column, data));
    }
    take(usize::MAX - 1, 0, &Data::Empty);
    Ok(rows)
}
