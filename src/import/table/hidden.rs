//! Rows and columns that a sheet holds and does not show. They are read, and named in a warning.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::axes::Axes;
use super::grid::Sheet;

/// Of so many, a warning names each.
const NAMED: usize = 20;

/// As a table has them, once it is turned.
#[derive(Debug, Default)]
pub(super) struct Hidden {
    lines: Vec<RangeInclusive<usize>>,
    columns: Vec<RangeInclusive<usize>>,
}

fn holds(ranges: &[RangeInclusive<usize>], place: usize) -> bool {
    ranges.get(ranges.partition_point(|range| *range.end() < place)).is_some_and(|range| range.contains(&place))
}

fn notice(word: &str, labels: &[String]) -> Option<String> {
    let more = if labels.len() > NAMED { format!(" and {} more", labels.len() - NAMED) } else { String::new() };
    match labels {
        [] => None,
        [label] => Some(format!("{word} {label} is hidden, and is read all the same")),
        _ => Some(format!(
            "{word}s {}{more} are hidden, and are read all the same",
            labels[..labels.len().min(NAMED)].join(", ")
        )),
    }
}

impl Hidden {
    pub fn new(sheet: &Sheet, axes: Axes) -> Self {
        let moved = |ranges: &[RangeInclusive<usize>], by: isize| {
            ranges.iter().map(|it| it.start().saturating_add_signed(by)..=it.end().saturating_add_signed(by)).collect()
        };
        if axes.is_turned {
            Self { lines: moved(&sheet.hidden_columns, 1), columns: moved(&sheet.hidden_rows, -1) }
        } else {
            Self { lines: sheet.hidden_rows.clone(), columns: sheet.hidden_columns.clone() }
        }
    }

    pub fn has_line(&self, number: usize) -> bool {
        holds(&self.lines, number)
    }

    pub fn has_column(&self, column: usize) -> bool {
        holds(&self.columns, column)
    }

    /// Names those of the table's `lines` and `columns` that are hidden.
    pub fn notices(
        &self,
        lines: impl Iterator<Item = usize>,
        columns: impl Iterator<Item = usize>,
        axes: Axes,
    ) -> Vec<String> {
        let lines: BTreeSet<usize> = lines.filter(|&number| self.has_line(number)).collect();
        let columns: BTreeSet<usize> = columns.filter(|&column| self.has_column(column)).collect();
        let lines: Vec<String> = lines.into_iter().map(|number| axes.line_label(number)).collect();
        let columns: Vec<String> = columns.into_iter().map(|column| axes.column_label(column)).collect();
        notice(axes.line_word(), &lines).into_iter().chain(notice(axes.column_word(), &columns)).collect()
    }
}
