//! One sheet, and how it is put together from a file's cells.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::row::{Cell, Content, Row, Source};

pub(in crate::import) const MOST_ROWS: usize = 1_000_000;
/// As in Excel.
pub(super) const MOST_COLUMNS: usize = 1 << 14;
/// A small file can repeat or merge its way to any size.
const MOST_BYTES: usize = 1 << 30;
/// Titles and headers do not count against the limit.
const SPARE_ROWS: usize = 1000;

/// As they stand in a CSV that was saved in one of the languages that headers are read in.
const ERRORS: &str = "#N/A #NV #N/D #REF! #BEZUG! #¡REF! #RIF! #VALUE! #WERT! #VALEUR! #¡VALOR! #VALORE! #DIV/0! \
    #¡DIV/0! #NAME? #NOM? #¿NOMBRE? #NOME? #NUM! #ZAHL! #NOMBRE! #¡NUM! #NULL! #SPILL! #CALC! #ERROR!";

#[derive(Debug, Default)]
pub(in crate::import) struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    /// Those that are not empty, from the top.
    pub rows: Vec<Row>,
    /// Counted from 1, and in order.
    pub hidden_rows: Vec<RangeInclusive<usize>>,
    /// Counted from 0, and in order.
    pub hidden_columns: Vec<RangeInclusive<usize>>,
    /// What the file's format did not tell.
    pub doubt: Option<String>,
}

/// Cells that show as one. Rows count from 1 and columns from 0.
pub(super) struct Merge {
    pub rows: RangeInclusive<usize>,
    pub columns: RangeInclusive<usize>,
}

/// A cell that has been read, in a row that has not been finished.
#[derive(Clone, Default)]
pub(super) struct Loose {
    pub text: String,
    pub content: Content,
    pub is_struck: bool,
}

impl Loose {
    pub fn new(text: impl Into<String>, content: Content) -> Self {
        Self { text: text.into(), content, is_struck: false }
    }

    pub fn uncomputed() -> Self {
        Self::new("=?", Content::Uncomputed)
    }
}

#[derive(Default)]
pub(super) struct Builder {
    pub sheet: Sheet,
    pub merges: Vec<Merge>,
    size: usize,
}

/// `None` for a cell that shows nothing.
pub(super) fn shown(text: &str, content: Content, is_struck: bool) -> Option<Cell<'_>> {
    let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}'));
    let is_error = text.starts_with('#') && ERRORS.split(' ').any(|error| error == text);
    let content = if is_error { Content::Error } else { content };
    (!text.is_empty()).then_some(Cell { text, content, source: Source::Own, is_struck })
}

/// A line that starts with `# `, or one that is only a rule or a fence, as in Markdown.
fn is_no_row(row: &Row) -> bool {
    let is_stroke = |text: &str| text.bytes().all(|byte| b"-=:+ ".contains(&byte));
    let is_rule = row.cells().all(|(_, cell)| is_stroke(cell.text))
        && row.cells().map(|(_, cell)| cell.text.len()).sum::<usize>() > 1;
    is_rule || row.width() == 1 && ["# ", "```"].iter().any(|start| row.text(0).starts_with(start))
}

impl Builder {
    pub fn new(name: String, is_hidden: bool) -> Self {
        Self { sheet: Sheet { name, is_hidden, ..Sheet::default() }, ..Self::default() }
    }

    pub fn add(&mut self, row: Option<Row>) -> Result<(), String> {
        let Some(row) = row.filter(|row| !is_no_row(row)) else { return Ok(()) };
        if self.sheet.rows.len() >= MOST_ROWS + SPARE_ROWS {
            return Err("the table has more than the limit of one million rows; split it".to_owned());
        }
        self.grow(row.size())?;
        self.sheet.rows.push(row);
        Ok(())
    }

    pub fn add_loose(&mut self, number: usize, cells: &BTreeMap<usize, Loose>) -> Result<(), String> {
        let cells = cells.iter().filter_map(|(&at, cell)| Some((at, shown(&cell.text, cell.content, cell.is_struck)?)));
        self.add(Row::new(number, cells))
    }

    fn grow(&mut self, bytes: usize) -> Result<(), String> {
        self.size += bytes;
        if self.size > MOST_BYTES { Err("its cells fill more than 1 GiB; split it".to_owned()) } else { Ok(()) }
    }

    pub fn finish(mut self) -> Result<Sheet, String> {
        self.sheet.rows.sort_by_key(|row| row.number);
        self.sheet.hidden_rows.sort_by_key(|rows| *rows.start());
        self.sheet.hidden_columns.sort_by_key(|columns| *columns.start());
        let width = self.sheet.rows.iter().map(Row::width).max().unwrap_or(0);
        for merge in std::mem::take(&mut self.merges) {
            self.spread(&merge, width)?;
        }
        Ok(self.sheet)
    }

    /// Puts a merge's first cell in place of the others. A row that is otherwise empty stays so.
    fn spread(&mut self, merge: &Merge, width: usize) -> Result<(), String> {
        let (top, left) = (*merge.rows.start(), *merge.columns.start());
        let Ok(first) = self.sheet.rows.binary_search_by_key(&top, |row| row.number) else { return Ok(()) };
        let origin = self.sheet.rows[first].clone();
        let Some(cell) = origin.get(left) else { return Ok(()) };
        let count = self.sheet.rows[first..].partition_point(|row| row.number <= *merge.rows.end());
        for index in first..first + count {
            let row = &self.sheet.rows[index];
            let copy = |column: usize| {
                let down = if row.number == top { Source::Own } else { Source::Above };
                (column, Cell { source: if column == left { down } else { Source::Left }, ..cell })
            };
            let copies = merge.columns.clone().take_while(|&column| column < width).map(copy);
            let before = row.cells().filter(|(column, _)| *column < left);
            let after = row.cells().filter(|(column, _)| column > merge.columns.end());
            if let Some(filled) = Row::new(row.number, before.chain(copies).chain(after)) {
                self.grow(filled.size().saturating_sub(row.size()))?;
                self.sheet.rows[index] = filled;
            }
        }
        Ok(())
    }
}
