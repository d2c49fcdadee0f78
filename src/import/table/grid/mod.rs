//! The cells of a text table or a workbook, as the sheet shows them. Nothing here knows of gears.

mod biff;
mod book;
mod delimited;
mod format;
mod ods;
mod row;
mod sheet;
mod xls;
mod xlsx;
mod xml;

pub(super) use book::workbook;
pub(in crate::import) use book::workbook_text;
pub(super) use delimited::{DELIMITERS, delimited, first_rows, with_tabs};
pub(super) use format::plain;
pub(super) use row::{Cell, Content, Row, Source, letters};
pub(super) use sheet::{MOST_ROWS, Sheet};
