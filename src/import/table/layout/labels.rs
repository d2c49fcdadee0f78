//! How much a line of cells looks like a header.

use crate::design::Key;
use crate::import::table::grid::{Cell, Row};
use crate::import::table::header::Lexicon;
use crate::import::table::meaning::Meaning;

/// How many rows may stand above the first header.
pub(in crate::import::table) const SEARCHED: usize = 100;

#[derive(Debug, Default)]
pub(in crate::import::table) struct Labels {
    /// Each once.
    meanings: Vec<Meaning>,
    /// How many of them are spelled out: a gear may be called `B`, and a tick may be `x`.
    in_words: usize,
    pub has_teeth_in_words: bool,
    numbers: usize,
}

impl Labels {
    pub fn of<'a>(cells: impl Iterator<Item = Cell<'a>>, lexicon: &Lexicon) -> Self {
        let mut labels = Self::default();
        for cell in cells {
            if cell.is_numeric() {
                labels.numbers += 1;
            } else if let Some(meaning) = lexicon.meaning(cell.text).filter(|it| !labels.meanings.contains(it)) {
                let is_in_words = cell.text.chars().count() > 2;
                labels.meanings.push(meaning);
                labels.in_words += usize::from(is_in_words);
                labels.has_teeth_in_words |= is_in_words && meaning == Meaning::Key(Key::Teeth);
            }
        }
        labels
    }

    pub fn of_row(row: &Row, lexicon: &Lexicon) -> Self {
        Self::of(row.own_cells().map(|(_, cell)| cell), lexicon)
    }

    pub fn count(&self) -> usize {
        self.meanings.len()
    }

    pub fn has_teeth(&self) -> bool {
        self.meanings.contains(&Meaning::Key(Key::Teeth))
    }

    pub fn has_sizes(&self) -> bool {
        self.meanings.iter().any(|meaning| meaning.is_numeric())
    }

    pub fn is_header(&self) -> bool {
        let is_plain = self.count() >= 2 && (self.has_teeth() || self.in_words >= 2);
        is_plain && self.has_sizes() && self.count() > 2 * self.numbers
    }

    pub fn is_header_of_teeth(&self) -> bool {
        self.is_header() && self.has_teeth()
    }
}

/// The first header of a table of gears, by its index in `rows`, or else the likeliest row.
pub(super) fn first_header(rows: &[Row], lexicon: &Lexicon) -> Option<(usize, Labels)> {
    let mut best: Option<(usize, Labels)> = None;
    let rank = |labels: &Labels| {
        if labels.is_header() { (2, 0) } else { (usize::from(labels.has_teeth_in_words), labels.count()) }
    };
    for (index, row) in rows.iter().take(SEARCHED).enumerate() {
        let labels = Labels::of_row(row, lexicon);
        if labels.is_header_of_teeth() {
            return Some((index, labels));
        }
        if rank(&labels) > best.as_ref().map_or((0, 0), |(_, best)| rank(best)) {
            best = Some((index, labels));
        }
    }
    best
}
