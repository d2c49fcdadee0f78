//! Sheets with a gear in each column, as on a drawing's data table.

use std::collections::BTreeMap;

use super::labels::{Labels, SEARCHED};
use crate::import::table::grid::{Cell, Row, Source};
use crate::import::table::header::{self, Lexicon, is_among};
use crate::import::table::meaning::Meaning;

/// What stands over the labels, their symbols or their units, in the row of the gears' names.
const CORNERS: &str = "parameter parameters property item quantity feature description data symbol unit units \
    kenngrosse grosse merkmal angabe benennung bezeichnung zeichen formelzeichen einheit parametre caracteristique \
    designation symbole unite parametro caracteristica simbolo unidad caratteristica unita";
/// What stands over a single gear, and is no name.
const VALUES: &str = "value values data wert werte valeur valor valore";
/// An index and a symbol may stand to the left of the labels.
const LABEL_COLUMNS: usize = 3;

/// The column that names what each row holds.
pub(super) fn label_column(rows: &[Row], lexicon: &Lexicon) -> Option<(usize, Labels)> {
    let rows = &rows[..rows.len().min(SEARCHED)];
    let left = rows.iter().filter_map(|row| Some(row.cells().next()?.0)).min()?;
    let labels = |column: usize| {
        let has_values = |row: &&Row| row.own_cells().next_back().is_some_and(|(last, _)| last > column);
        let has_number = |row: &Row| row.cells().any(|(at, cell)| at > column && cell.is_numeric());
        let cells = |wanted: bool| {
            rows.iter()
                .filter(has_values)
                .filter(move |row| !wanted || has_number(row))
                .filter_map(move |row| row.get(column))
        };
        let (all, of_numbers) = (Labels::of(cells(false), lexicon), Labels::of(cells(true), lexicon));
        (all.is_header() && of_numbers.has_sizes()).then_some((column, all))
    };
    (left..left + LABEL_COLUMNS).rev().filter_map(labels).max_by_key(|(_, labels)| labels.count())
}

pub(super) struct Turned {
    /// The labels, then any symbols and units, then the gears.
    pub rows: Vec<Row>,
    /// The sheet's own rows that hold one text alone.
    pub headings: Vec<Row>,
    /// The numbers of the rows that hold only remarks.
    pub left_out: Vec<usize>,
}

pub(super) fn turned(rows: Vec<Row>, labels: usize, lexicon: &Lexicon) -> Turned {
    let (headings, mut rows): (Vec<Row>, Vec<Row>) = rows.into_iter().partition(|row| row.own_cells().count() < 2);
    name_the_gears(&mut rows, labels, lexicon);
    let mut lines = transposed(&rows);
    let has_number = |line: &Row| line.cells().any(|(_, cell)| cell.is_numeric() && !header::is_unit(cell.text));
    // Numbers to the left of the labels only count them.
    lines.retain(|line| line.number > labels || !has_number(line));

    let after = lines.split_off(lines.iter().position(has_number).unwrap_or(lines.len()));
    let (mut gears, mut left_out) = (Vec::new(), Vec::new());
    for line in after {
        let units = line.cells().filter(|(_, cell)| header::is_unit(cell.text)).count();
        if has_number(&line) || Labels::of_row(&line, lexicon).is_header() {
            gears.push(line);
        } else if units > 0 {
            lines.push(line);
        } else {
            left_out.push(line.number);
        }
    }
    lines.extend(gears);
    Turned { rows: lines, headings, left_out }
}

/// Gives each row such as `Parameter | Unit | Pinion | Wheel` the label `name`.
fn name_the_gears(rows: &mut Vec<Row>, labels: usize, lexicon: &Lexicon) {
    let is_corner = |text: &str| header::split(text).first().is_some_and(|word| is_among(CORNERS, word));
    let is_value = |row: &Row, column: usize| column > labels && row.get(column).is_some_and(|cell| cell.is_numeric());
    let is_sized = |row: &Row| lexicon.meaning(row.text(labels)).is_some_and(Meaning::is_numeric);
    let Some(first) = rows.iter().position(is_sized) else { return };
    let holds_gear = |column: usize| rows.iter().take(SEARCHED).skip(first).any(|row| is_value(row, column));
    let heads = |row: &Row| {
        let has_value = row.cells().any(|(_, cell)| is_among(VALUES, cell.text));
        row.get(labels).is_none_or(|label| is_corner(label.text)) || has_value
    };
    let Some(index) = rows[..first].iter().rposition(heads) else { return };

    let is_named = rows.iter().any(|row| row.text(labels).eq_ignore_ascii_case("name"));
    let is_name = |(column, cell): &(usize, Cell<'_>)| !is_named && holds_gear(*column) && !is_among(VALUES, cell.text);
    let names: Vec<_> = rows[index].cells().filter(is_name).collect();
    let label = (!names.is_empty()).then_some((labels, Cell { text: "name", ..Cell::default() }));
    let named = Row::new(rows[index].number, label.into_iter().chain(names));
    rows.splice(index..=index, named);
}

fn transposed(rows: &[Row]) -> Vec<Row> {
    let mut lines: BTreeMap<usize, Vec<(usize, Cell<'_>)>> = BTreeMap::new();
    for row in rows {
        for (column, cell) in row.cells() {
            let source = match cell.source {
                Source::Own => Source::Own,
                Source::Above => Source::Left,
                Source::Left => Source::Above,
            };
            lines.entry(column).or_default().push((row.number.saturating_sub(1), Cell { source, ..cell }));
        }
    }
    lines.into_iter().filter_map(|(column, cells)| Row::new(column + 1, cells)).collect()
}
