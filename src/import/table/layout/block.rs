//! A header with its gears, and the captions among them.

use super::title::Title;
use crate::import::table::axes::Axes;
use crate::import::table::grid::{Cell, Row};
use crate::import::table::shown;

/// Text that stands by itself: a title, a heading or a note.
#[derive(Clone, Debug)]
pub(in crate::import::table) struct Caption {
    /// Such as `row 1`.
    pub place: String,
    pub text: String,
}

/// Gears with no heading between them.
#[derive(Debug, Default)]
pub(in crate::import::table) struct Section {
    /// Those since the gear before.
    pub captions: Vec<Caption>,
    pub rows: Vec<Row>,
}

#[derive(Debug)]
pub(in crate::import::table) struct Block {
    /// The number of its header's main row.
    pub header: usize,
    pub titles: Vec<Title>,
    pub sections: Vec<Section>,
}

impl Block {
    pub fn rows(&self) -> impl Iterator<Item = &Row> + Clone {
        self.sections.iter().flat_map(|section| &section.rows)
    }
}

impl Caption {
    /// A number with no label to its left takes the one `above` it.
    pub(super) fn of(row: &Row, above: Option<&Row>, axes: Axes) -> Self {
        let is_label = |cell: &Cell<'_>| !cell.is_numeric();
        let labelled = |(column, cell): (usize, Cell<'_>)| {
            let has_label = !shown::is_number(cell)
                || cell.text.contains(char::is_alphabetic)
                || row.cells().any(|(at, left)| at < column && is_label(&left));
            match above.and_then(|row| row.get(column)).filter(|_| !has_label) {
                Some(label) => format!("{} {}", label.text, cell.text),
                None => cell.text.to_owned(),
            }
        };
        Self { place: axes.line(row.number), text: row.own_cells().map(labelled).collect::<Vec<_>>().join(" ") }
    }
}
