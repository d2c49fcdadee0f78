//! Headers as people write them: `Pressure Angle (deg)`, `Face width [in]`, `z`.

use super::cells::Row;
use crate::design::{Key, Kind, Quantity};
use crate::text;

/// How many rows may stand above the header.
pub(super) const SEARCHED: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Meaning {
    Key(Key),
    Carried,
}

#[derive(Clone, Debug)]
pub(super) struct Column {
    pub title: String,
    pub meaning: Meaning,
    /// Of the column's bare numbers.
    pub unit: Option<String>,
}

/// The key that a title names, and what it says besides.
fn key_of(title: &str) -> Option<(Key, &str)> {
    let whole = Key::spelled(title).map(|key| (key, ""));
    let split = |(at, _): (usize, &str)| {
        let (key, rest) = (
            Key::spelled(&title[..at])?,
            title[at..].trim_matches(|c: char| c.is_whitespace() || "()[],/_".contains(c)),
        );
        let rest = rest.strip_prefix("in ").unwrap_or(rest);
        (title[at..].trim_start().starts_with(['(', '[']) || unit_of(key, rest).is_ok()).then_some((key, rest))
    };
    whole.or_else(|| title.rmatch_indices(['(', '[', ',', '/', ' ', '_']).take(6).find_map(split))
}

/// `note` as a unit of `key`. A remark that only repeats the key's own meaning is no unit.
fn unit_of(key: Key, note: &str) -> Result<Option<String>, ()> {
    let plain = note.to_lowercase().replace(' ', "");
    let is_remark = match (key, key.quantity()) {
        (Key::DiametralPitch, _) => ["1/in", "/in", "1/inch", "perinch", "tpi"].contains(&plain.as_str()),
        (_, Quantity::Modules) => {
            ["m", "×m", "xm", "*m", "·m", "mn", "modules", "coefficient", "factor"].contains(&plain.as_str())
        }
        _ => false,
    };
    if key.quantity().unit_named(note).is_some() {
        Ok(Some(note.to_owned()))
    } else if is_remark || ["", "-", "–", "1"].contains(&plain.as_str()) || Key::spelled(note) == Some(key) {
        Ok(None)
    } else {
        Err(())
    }
}

/// The first row with the most keys in it, and their count.
pub(super) fn find(rows: &[Row]) -> Option<(usize, usize)> {
    let counts = rows
        .iter()
        .take(SEARCHED)
        .map(|row| row.cells.iter().filter(|cell| cell.len() < 100 && key_of(cell).is_some()).count());
    counts.enumerate().filter(|&(_, keys)| keys > 0).min_by_key(|&(at, keys)| (usize::MAX - keys, at))
}

/// The error has the column at fault.
pub(super) fn columns(head: &Row) -> Result<Vec<Column>, (usize, String)> {
    let mut columns: Vec<Column> = Vec::new();
    for (at, title) in head.cells.iter().enumerate() {
        let shown = text::shortened(title, 60);
        let (meaning, unit) = match key_of(title) {
            Some((key, _)) if columns.iter().any(|column| column.meaning == Meaning::Key(key)) => {
                return Err((at, format!("`{shown}` is a second column for {key}; remove or rename one")));
            }
            Some((key, _)) if matches!(key.kind(), Kind::Text | Kind::Word(_)) => (Meaning::Key(key), None),
            Some((key, note)) => {
                let unit = unit_of(key, note).map_err(|()| {
                    (at, format!("`{shown}`: `{}` is no unit of {key}; give a unit or none", text::shortened(note, 30)))
                })?;
                (Meaning::Key(key), unit)
            }
            None => match Key::nearly(title.split(['(', '[']).next().unwrap_or_default()) {
                Some(key) => {
                    return Err((
                        at,
                        format!(
                            "`{shown}` is nearly the key `{key}`; write that, or start \
                             the header with # to only carry it along"
                        ),
                    ));
                }
                None => (Meaning::Carried, None),
            },
        };
        columns.push(Column { title: title.to_owned(), meaning, unit });
    }
    Ok(columns)
}

/// Takes `row` for a row of units, if that is what it is.
pub(super) fn take_units(columns: &mut [Column], row: &Row) -> bool {
    let unit = |(column, cell): (&Column, &str)| match column.meaning {
        Meaning::Key(key) if !cell.contains(|c: char| c.is_ascii_digit()) || cell.contains('/') => {
            unit_of(key, cell.trim_matches(['(', ')', '[', ']']))
        }
        Meaning::Key(_) => Err(()),
        Meaning::Carried => Ok(None),
    };
    let Ok(units) = columns.iter().zip(&row.cells).map(unit).collect::<Result<Vec<_>, _>>() else { return false };
    let is_units = units.iter().any(Option::is_some);
    columns.iter_mut().zip(units).for_each(|(column, unit)| column.unit = unit.or(column.unit.take()));
    is_units
}
