//! The order in which a line is read.

use super::reader::{Context, Line, Reader};
use super::{around, cells, keyway, kinds, plain_text};
use crate::import::table::column::{Column, Role};
use crate::import::table::grid::{Cell, Source};
use crate::import::table::shown;

const NO_HEADER: &str =
    "this cell has no header; if a decimal comma has split a number, quote it or save with semicolons";

/// An empty cell leaves its key alone. The error starts with the place of the fault.
pub(in crate::import::table) fn read(context: Context<'_>) -> Result<Line<'_>, String> {
    let mut reader = Reader { context, line: Line::default() };
    around::doubt_looks(&mut reader);
    let mut filled: Vec<(&Column, Cell<'_>)> =
        context.columns.iter().filter_map(|column| Some((column, context.row.get(column.at())?))).collect();
    filled.sort_by_key(|(column, _)| cells::turn(column));
    let last_header = context.columns.iter().rfind(|column| !column.title.whole.is_empty()).map(Column::at);
    let mut lost = Vec::new();
    for (column, cell) in filled {
        match column.role {
            Role::Unknown if context.delimiter.is_some() && Some(column.at()) > last_header => {
                return Err(reader.placed(column, NO_HEADER));
            }
            Role::Read(meaning) if meaning.is_text() || !shown::is_blank(cell) => {
                cells::take(&mut reader, column, meaning, cell).map_err(|why| reader.placed(column, why))?;
            }
            _ if shown::is_blank(cell) || cell.source == Source::Left => continue,
            _ => lost.extend(cells::is_loss(&mut reader, column, cell).then(|| column.name())),
        }
        reader.line.doubts.extend(column.doubts.iter().cloned());
    }
    keyway::take(&mut reader)?;
    around::take_heading(&mut reader);
    around::doubt_lone_hand(&mut reader);
    around::doubt_shared_values(&mut reader);
    plain_text::doubt_merged_cells(&mut reader);
    plain_text::doubt_split_number(&mut reader);
    let base = kinds::base_for(&mut reader);
    lost.dedup();
    match &lost[..] {
        [] => {}
        [column] => reader.doubt(format!("the value in {column} is not used")),
        columns => reader.doubt(format!("the values in {} are not used", columns.join(", "))),
    }
    Ok(Line { draft: base.overridden_by(reader.line.draft), ..reader.line })
}
