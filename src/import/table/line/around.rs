//! What bears on a line besides its values: its headings, its looks and the line before it.

use super::reader::Reader;
use crate::design::{Draft, Fallback, Key};
use crate::import::table::column::{Column, Role};
use crate::import::table::heading::Said;
use crate::import::table::meaning::Meaning;

/// What a drawing's table states once for both gears of a pair.
const SHARED: [Key; 3] = [Key::PressureAngle, Key::HelixAngle, Key::FaceWidth];

pub(super) fn doubt_looks(reader: &mut Reader<'_>) {
    let (context, word) = (reader.context, reader.context.axes.line_word());
    if context.is_hidden {
        reader.doubt(format!("this {word} is hidden"));
    }
    let read = context.columns.iter().filter(|column| matches!(column.role, Role::Read(_)));
    let struck: Vec<String> =
        read.filter(|it| context.row.get(it.at()).is_some_and(|cell| cell.is_struck)).map(Column::name).collect();
    match &struck[..] {
        [] => {}
        [column] => reader.doubt(format!("{column} is struck through, and is read all the same")),
        _ => reader.doubt(format!("this {word} is struck through, and is read all the same")),
    }
}

/// A heading gives what neither the cells nor the base do, and never in silence.
pub(super) fn take_heading(reader: &mut Reader<'_>) {
    let (heading, base) = (reader.context.heading, reader.context.base);
    reader.line.hints.extend(heading.kind.clone());
    for (&key, Said { what, by }) in &heading.values {
        let is_in = |draft: &Draft| key.rivals().chain([key]).any(|key| draft.has(key));
        let mut said = Draft::new();
        if is_in(&reader.line.draft) || said.insert(key, what).is_err() {
            continue;
        }
        let number = |draft: &Draft| draft.amount(key).map(|amount| amount.number);
        let changes_nothing = match key {
            Key::Units => base.clone().overridden_by(reader.line.draft.clone()).units() == said.units(),
            Key::Hand => base.has(key) || !reader.has(Key::HelixAngle),
            _ if is_in(base) => number(base) == number(&said),
            _ => matches!(key.fallback(), Fallback::Typed(usual) if usual.parse().ok() == number(&said)),
        };
        if changes_nothing {
            continue;
        }
        if is_in(base) {
            reader.doubt(format!("{key} is not the {what} of {by}, but as the flags or the base file give it"));
        } else if reader.line.draft.insert(key, what).is_ok() {
            reader.doubt(format!("{key} = {what} is taken from {by}"));
        }
    }
}

/// A catalogue may have the helix angle only in its text.
pub(super) fn doubt_lone_hand(reader: &mut Reader<'_>) {
    let has_angle = |draft: &Draft| draft.amount(Key::HelixAngle).is_some_and(|angle| angle.number != 0.0);
    let is_angle_stated = reader.column_of(Meaning::Key(Key::HelixAngle)).is_some() || has_angle(reader.context.base);
    if reader.line.draft.has(Key::Hand) && !is_angle_stated && !has_angle(&reader.line.draft) {
        reader.doubt("there is a hand but no helix angle, so this is a spur gear");
    }
}

/// Saved as text, a cell that was merged across two gears is left to the first.
pub(super) fn doubt_shared_values(reader: &mut Reader<'_>) {
    let Some(before) = reader.context.rows_before[0].filter(|_| reader.context.axes.is_turned) else { return };
    for key in SHARED {
        let Some(column) = reader.column_of(Meaning::Key(key)) else { continue };
        if reader.context.row.get(column.at()).is_none() && before.get(column.at()).is_some() {
            reader.doubt(format!("{} is empty, and is not taken from the gear beside it", column.name()));
        }
    }
}
