//! A table with one gear in each row, and design keys for headers.

mod cells;
mod header;
mod numbers;

use std::path::Path;

use self::cells::Row;
pub(super) use self::cells::workbook_text;
use self::header::{Column, Meaning};
use self::numbers::Mark;
use super::ImportError;
use crate::design::{DesignError, Draft, Key, Kind};
use crate::text;

const MOST_ROWS: usize = 1_000_000;

#[derive(Debug)]
pub(crate) struct Table {
    columns: Vec<Column>,
    rows: Vec<Row>,
    mark: Mark,
    pub warnings: Vec<String>,
}

/// As a spreadsheet names it.
fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.to_string() } else { format!("{}{last}", letters(column / 26 - 1)) }
}

impl Table {
    pub fn read(path: &Path) -> Result<Self, ImportError> {
        let bytes =
            text::read(path).map_err(|error| ImportError::new(path, format!("cannot read this table: {error}")))?;
        Self::parse(&bytes).map_err(|why| ImportError::new(path, why))
    }

    fn parse(bytes: &[u8]) -> Result<Self, String> {
        let cells::Sheet { mut rows, mut warnings, has_semicolons } = cells::read(bytes)?;
        let no_header = "no header row was found; name the columns with design keys, such as module and teeth";
        let (at, _) = header::find(&rows).ok_or(no_header)?;
        let head = rows.drain(..=at).next_back().ok_or(no_header)?;
        let mut columns = header::columns(&head)
            .map_err(|(column, why)| format!("row {}, column {}: {why}", head.number, letters(column)))?;
        if rows.first().is_some_and(|row| header::take_units(&mut columns, row)) {
            rows.remove(0);
        }
        rows.retain(|row| row.cells != head.cells);
        let is_total = |row: &mut Row| {
            ["total", "totals", "sum", "summe", "grand total"]
                .contains(&row.cells[0].to_lowercase().trim_end_matches(':'))
        };
        warnings.extend(
            rows.pop_if(is_total).map(|row| format!("row {} is taken for a row of totals, and left out", row.number)),
        );
        match rows.len() {
            0 => return Err(format!("there is no gear below the header in row {}", head.number)),
            1..=MOST_ROWS => {}
            _ => return Err("the table has more than the limit of one million rows; split it".to_owned()),
        }

        let carried = columns.iter().filter(|column| column.meaning == Meaning::Carried && !column.title.is_empty());
        warnings.extend(carried.map(|column| {
            format!(
                "the column `{}` is no design key; it is only carried into the summary",
                text::shortened(&column.title, 60)
            )
        }));
        let is_numeric = |column: &Column| match column.meaning {
            Meaning::Key(key) => matches!(key.kind(), Kind::Number { .. } | Kind::Count(..)),
            Meaning::Carried => false,
        };
        let numbers = rows
            .iter()
            .flat_map(|row| row.typed().zip(&columns))
            .filter(|(_, column)| is_numeric(column))
            .filter_map(|(cell, _)| cell);
        let mark = Mark::of(numbers, has_semicolons);
        Ok(Self { columns, rows, mark, warnings })
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// As the spreadsheet counts it.
    pub fn row_number(&self, index: usize) -> usize {
        self.rows[index].number
    }

    fn carried_columns(&self) -> impl Iterator<Item = (usize, &Column)> {
        self.columns
            .iter()
            .enumerate()
            .filter(|(_, column)| column.meaning == Meaning::Carried && !column.title.is_empty())
    }

    pub fn carried_titles(&self) -> impl Iterator<Item = &str> {
        self.carried_columns().map(|(_, column)| column.title.as_str())
    }

    pub fn carried_cells(&self, index: usize) -> impl Iterator<Item = &str> {
        self.carried_columns().map(move |(at, _)| self.rows[index].cells.get(at).unwrap_or_default())
    }

    fn column_of(&self, key: Key) -> Option<usize> {
        self.columns.iter().position(|column| column.meaning == Meaning::Key(key))
    }

    pub fn name(&self, index: usize) -> &str {
        self.column_of(Key::Name).and_then(|at| self.rows[index].cells.get(at)).unwrap_or_default()
    }

    /// `error` with the row, and the column if the key at fault has one.
    pub fn place(&self, index: usize, error: &DesignError) -> String {
        self.placed(index, error.key().and_then(Key::named).and_then(|key| self.column_of(key)), error)
    }

    fn placed(&self, index: usize, column: Option<usize>, why: impl std::fmt::Display) -> String {
        let title = |at: usize| {
            self.columns
                .get(at)
                .filter(|column| !column.title.is_empty())
                .map(|column| format!(" ({})", text::shortened(&column.title, 40)))
        };
        let column = column.map(|at| format!(", column {}{}", letters(at), title(at).unwrap_or_default()));
        format!("row {}{}: {why}", self.row_number(index), column.unwrap_or_default())
    }

    /// The keys of one row. An empty cell leaves its key alone.
    pub fn draft(&self, index: usize) -> Result<Draft, String> {
        let (row, mut draft) = (&self.rows[index], Draft::new());
        for (at, (cell, typed)) in
            row.cells.iter().zip(row.typed()).enumerate().filter(|(_, (cell, _))| !cell.is_empty())
        {
            let unheaded =
                "this cell has no header; if a decimal comma has split a number, quote it or save with semicolons";
            // Past the last header, that is. A column between two others may well be a remark.
            let column =
                self.columns.get(at).filter(|_| self.columns[at..].iter().any(|column| !column.title.is_empty()));
            let Meaning::Key(key) = column.ok_or_else(|| self.placed(index, Some(at), unheaded))?.meaning else {
                continue;
            };
            let value = match (key.kind(), typed) {
                (Kind::Text, _) => cell.to_owned(),
                _ if ["-", "–", "—", "n/a"].contains(&cell.to_lowercase().as_str()) => continue,
                (Kind::Number { .. } | Kind::Count(..), Some(typed)) => {
                    self.mark.read(typed, key).map_err(|why| self.placed(index, Some(at), why))?
                }
                _ => cell.to_owned(),
            };
            let unit = self.columns[at]
                .unit
                .as_deref()
                .filter(|_| value.ends_with(|c: char| c.is_ascii_digit() || c == '.') && value != "din6885");
            draft
                .insert(key, &unit.map_or(value.clone(), |unit| format!("{value} {unit}")))
                .map_err(|error| self.placed(index, Some(at), error))?;
        }
        Ok(draft)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::with_cases(2000) })]

        #[test]
        fn no_table_makes_the_reader_panic(text in r#"(m|z|Bore \[in\]|[,;\t"\n\r]|[0-9.,' -]{1,7}|\PC){0,40}"#, noise: Vec<u8>) {
            for bytes in [text.as_bytes(), &noise, &[b"PK\x03\x04", &noise[..]].concat()] {
                match Table::parse(bytes) {
                    Ok(table) => prop_assert!((0..table.len()).all(|row| table.draft(row).err().is_none_or(|why| why.starts_with("row ")))),
                    Err(why) => prop_assert!(!why.is_empty()),
                }
            }
        }
    }
}
