//! Tables that stand side by side.

use std::ops::Range;

use super::labels::{SEARCHED, first_header};
use crate::import::table::grid::Row;
use crate::import::table::header::Lexicon;

fn cut(rows: &[Row], columns: &Range<usize>) -> Vec<Row> {
    let cut = |row: &Row| Row::new(row.number, row.cells().filter(|(column, _)| columns.contains(column)));
    rows.iter().filter_map(cut).collect()
}

/// The rows of each table, from left to right. Their cells keep their columns.
pub(super) fn panels(rows: Vec<Row>, lexicon: &Lexicon) -> Vec<Vec<Row>> {
    let top = &rows[..rows.len().min(SEARCHED)];
    let repeats = first_header(top, lexicon).map(|(index, _)| starts_of_repeats(&top[index])).unwrap_or_default();
    let starts = if repeats.len() > 1 { repeats } else { starts_after_gaps(top, lexicon) };
    if starts.len() < 2 {
        return vec![rows];
    }
    let ends = starts[1..].iter().copied().chain([usize::MAX]);
    let starts = [0].into_iter().chain(starts[1..].iter().copied());
    starts.zip(ends).map(|(start, end)| cut(&rows, &(start..end))).collect()
}

/// Where each run starts, of a header that is the same few titles over and over.
fn starts_of_repeats(header: &Row) -> Vec<usize> {
    let (columns, titles): (Vec<usize>, Vec<&str>) = header.own_cells().map(|(at, cell)| (at, cell.text)).unzip();
    let is_period = |&period: &usize| titles.chunks(period).all(|run| run == &titles[..period]);
    let period = (2..=titles.len() / 2).find(is_period);
    period.map(|period| columns.into_iter().step_by(period).collect()).unwrap_or_default()
}

/// Where each run of columns starts that has an empty one before it and a header of its own.
fn starts_after_gaps(rows: &[Row], lexicon: &Lexicon) -> Vec<usize> {
    let mut is_used = vec![false; rows.iter().map(Row::width).max().unwrap_or(0)];
    // A title may run across a gap.
    for row in rows.iter().filter(|row| row.own_cells().count() > 1) {
        row.own_cells().for_each(|(column, _)| is_used[column] = true);
    }
    let (mut starts, mut start) = (Vec::new(), 0);
    for run in is_used.chunk_by(|a, b| a == b) {
        let columns = start..start + run.len();
        let header = run[0].then(|| first_header(&cut(rows, &columns), lexicon)).flatten();
        starts.extend(header.filter(|(_, labels)| labels.is_header_of_teeth()).map(|_| start));
        start = columns.end;
    }
    starts
}
