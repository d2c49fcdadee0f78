//! A whole sheet: turned if its gears are in columns, then cut into blocks.

use super::block::{Block, Caption};
use super::labels::{Labels, first_header};
use super::panels::panels;
use super::sorter::Sorter;
use super::turn::{self, Turned};
use crate::import::table::axes::Axes;
use crate::import::table::grid::Row;
use crate::import::table::header::Lexicon;

#[derive(Debug)]
pub(in crate::import::table) struct Layout {
    pub axes: Axes,
    pub blocks: Vec<Block>,
    /// What stands below the last gear.
    pub footnotes: Vec<Caption>,
    /// What has been left out.
    pub notices: Vec<String>,
}

/// How likely a sheet is to describe gears, from the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::import::table) enum Promise {
    Nothing,
    /// Keys such as `author` and `date`, as on a cover.
    Texts,
    OneSize,
    Sizes,
    Teeth,
}

/// Where the keys of a sheet stand.
struct Outlook {
    promise: Promise,
    label_column: Option<usize>,
}

fn outlook(rows: &[Row], lexicon: &Lexicon) -> Outlook {
    let promise = |labels: &Labels| match labels {
        _ if labels.is_header_of_teeth() => Promise::Teeth,
        _ if labels.is_header() => Promise::Sizes,
        _ if labels.has_sizes() => Promise::OneSize,
        _ => Promise::Texts,
    };
    let across = first_header(rows, lexicon).map_or(Promise::Nothing, |(_, labels)| promise(&labels));
    let down = (across < Promise::Teeth).then(|| turn::label_column(rows, lexicon)).flatten();
    // Symbols down a column may be the names of gears.
    let is_better =
        |labels: &Labels| promise(labels) > across && (across < Promise::Sizes || labels.has_teeth_in_words);
    match down.filter(|(_, labels)| is_better(labels)) {
        Some((column, labels)) => Outlook { promise: promise(&labels), label_column: Some(column) },
        None => Outlook { promise: across, label_column: None },
    }
}

impl Promise {
    pub fn of(rows: &[Row], lexicon: &Lexicon) -> Self {
        outlook(rows, lexicon).promise
    }
}

impl Layout {
    pub fn new(mut rows: Vec<Row>, lexicon: &Lexicon, are_teeth_given: bool) -> Self {
        let label_column = outlook(&rows, lexicon).label_column;
        let axes = Axes { is_turned: label_column.is_some() };
        let (mut captions, mut notices) = (Vec::new(), Vec::new());
        if let Some(column) = label_column {
            let Turned { rows: lines, headings, left_out } = turn::turned(rows, column, lexicon);
            rows = lines;
            captions.extend(headings.iter().map(|row| Caption::of(row, None, Axes::default())));
            notices
                .extend(left_out.iter().map(|&number| format!("{} has no number, and is left out", axes.line(number))));
        }
        let mut sorter = Sorter { lexicon, axes, are_teeth_given, blocks: Vec::new(), captions, notices };
        panels(rows, lexicon).into_iter().for_each(|panel| sorter.sort(panel));
        Self { axes, blocks: sorter.blocks, footnotes: sorter.captions, notices: sorter.notices }
    }
}
