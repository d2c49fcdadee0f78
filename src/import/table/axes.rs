//! Places, as the spreadsheet names them. A sheet with its gears in columns is read turned, so that
//! a gear is always a row here.

use super::grid::letters;
use crate::text;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Axes {
    pub is_turned: bool,
}

impl Axes {
    /// What a gear stands in.
    pub fn line_word(self) -> &'static str {
        if self.is_turned { "column" } else { "row" }
    }

    /// What a key stands in.
    pub fn column_word(self) -> &'static str {
        if self.is_turned { "row" } else { "column" }
    }

    pub fn line_label(self, number: usize) -> String {
        if self.is_turned { letters(number - 1) } else { number.to_string() }
    }

    pub fn column_label(self, column: usize) -> String {
        if self.is_turned { (column + 1).to_string() } else { letters(column) }
    }

    pub fn line(self, number: usize) -> String {
        format!("{} {}", self.line_word(), self.line_label(number))
    }

    pub fn column(self, column: usize) -> String {
        format!("{} {}", self.column_word(), self.column_label(column))
    }

    /// `row 4, column B`.
    pub fn place(self, number: usize, column: usize) -> String {
        let (line, column) = (self.line(number), self.column(column));
        if self.is_turned { format!("{column}, {line}") } else { format!("{line}, {column}") }
    }

    /// `B4`.
    pub fn cell(self, number: usize, column: usize) -> String {
        let (line, column) = (self.line_label(number), self.column_label(column));
        if self.is_turned { line + &column } else { column + &line }
    }
}

/// A user's text, on one short line for a message.
pub(super) fn quoted(text: &str) -> String {
    format!("`{}`", text::shortened(text, 60))
}
