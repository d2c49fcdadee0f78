//! What a table loses when it is saved as text: its merged cells, and its decimal commas.

use super::reader::Reader;
use crate::design::Key;
use crate::import::table::column::{Column, Role};
use crate::import::table::grid::Row;
use crate::import::table::meaning::Meaning;

/// What the gears of one stage share, and what changes a gear when it is lost.
const MERGED: [Key; 7] = [
    Key::Module,
    Key::DiametralPitch,
    Key::PressureAngle,
    Key::HelixAngle,
    Key::FaceWidth,
    Key::Rack,
    Key::Herringbone,
];
/// Keys that hold words, and not numbers as a part number or a revision may.
const OF_WORDS: [Key; 5] = [Key::Notes, Key::Title, Key::Material, Key::Company, Key::Author];

/// An empty cell is ordinary. It looks merged where one that no row goes without is empty too: the
/// pitch, the teeth, or a first column that groups the rows.
pub(super) fn doubt_merged_cells(reader: &mut Reader<'_>) {
    let context = reader.context;
    if context.delimiter.is_none() || context.axes.is_turned {
        return;
    }
    let is_filled = |row: &Row, column: &Column| row.get(column.at()).is_some();
    let is_pitch = |column: &Column| matches!(column.role, Role::Read(meaning) if meaning.is_pitch());
    let has_pitch = context.columns.iter().any(|column| is_pitch(column) && is_filled(context.row, column));
    let is_vital = |&(index, column): &(usize, &Column)| match column.role {
        Role::Read(Meaning::Key(Key::Teeth)) => true,
        Role::Read(_) => is_pitch(column) && !has_pitch,
        _ => index == 0,
    };
    let mut gaps = context.columns.iter().enumerate().filter(is_vital).filter(|(_, it)| !is_filled(context.row, it));
    let above = |column: &Column| context.rows_before.into_iter().flatten().find(|row| is_filled(row, column));
    let Some(top) = gaps.find_map(|(_, column)| above(column)) else { return };

    let is_shared = |column: &&Column| match column.role {
        Role::Read(Meaning::Key(key)) => MERGED.contains(&key) && !(has_pitch && is_pitch(column)),
        role => role == Role::Read(Meaning::Kind),
    };
    let lost = context.columns.iter().filter(is_shared).filter(|it| is_filled(top, it) && !is_filled(context.row, it));
    let names: Vec<String> = lost.map(Column::name).collect();
    if !names.is_empty() {
        let (names, top) = (names.join(", "), context.axes.line(top.number));
        reader.doubt(format!("the empty {names} may have been merged with {top}, but nothing is taken from there"));
    }
}

/// Between commas, `20,5` is two cells, and pushes a number into the column of words that follows.
pub(super) fn doubt_split_number(reader: &mut Reader<'_>) {
    let context = reader.context;
    if context.delimiter != Some(b',') || context.axes.is_turned {
        return;
    }
    let digits = |column: &Column| {
        Some(context.row.get(column.at())?.text).filter(|text| text.bytes().all(|byte| byte.is_ascii_digit()))
    };
    for (before, column) in context.columns.iter().zip(context.columns.iter().skip(1)) {
        let (Role::Read(of_before), Role::Read(Meaning::Key(key))) = (before.role, column.role) else { continue };
        // 304 and 45 are steels.
        let most_digits = if key == Key::Material { 1 } else { 3 };
        if let Some(spilt) = digits(column).filter(|text| text.len() <= most_digits)
            && OF_WORDS.contains(&key)
            && of_before.is_numeric()
            && digits(before).is_some()
        {
            reader.doubt(format!(
                "{} holds only {spilt}; if a decimal comma has split a number before it, quote that or save with semicolons",
                column.name()
            ));
        }
    }
}
