//! Headers as version 0.1.0 read them. Tables rely on these rules, so they never change; whatever
//! they do not cover is new, and gives way where a table has used it for something else.

use crate::design::{Key, Kind, Quantity, Unit};

/// The units that it knew, in lower case and with no signs between their parts.
const UNITS: &str = "mm in inch inches \" ″ cm µm um μm ° deg degree degrees º rad n lbf lb kn nm lbfin inlbf lbin \
    inlb nmm knm lbfft ftlbf lbft ftlb mpa n/mm2 n/mm² n/mm^2 psi gpa ksi kw hp w rpm 1/min /min r/min rad/s";

#[derive(Clone, Copy, Debug)]
pub(in crate::import::table) struct Released<'a> {
    pub key: Key,
    /// The error is what stands in brackets, and is no unit of the key.
    pub unit: Result<Option<Unit>, &'a str>,
}

pub(in crate::import::table) fn released(title: &str) -> Option<Released<'_>> {
    let key_of = |name: &str| Key::spelled(name).filter(|key| key.is_released());
    let split = |(at, _): (usize, &str)| {
        let key = key_of(&title[..at])?;
        let note = title[at..].trim_matches(|c: char| c.is_whitespace() || "()[],/_".contains(c));
        let unit = unit_of(key, note.strip_prefix("in ").unwrap_or(note));
        let is_worded = matches!(key.kind(), Kind::Text | Kind::Word(_));
        let is_in_brackets = title[at..].trim_start().starts_with(['(', '[']);
        (is_in_brackets || unit.is_ok()).then_some(Released { key, unit: if is_worded { Ok(None) } else { unit } })
    };
    let whole = key_of(title).map(|key| Released { key, unit: Ok(None) });
    whole.or_else(|| title.rmatch_indices(['(', '[', ',', '/', ' ', '_']).take(6).find_map(split))
}

/// `note` as a unit of `key`. A remark that only repeats the key's own meaning is no unit.
fn unit_of(key: Key, note: &str) -> Result<Option<Unit>, &str> {
    let plain = note.to_lowercase().replace(' ', "");
    let is_remark = match (key, key.quantity()) {
        (Key::DiametralPitch, _) => ["1/in", "/in", "1/inch", "perinch", "tpi"].contains(&plain.as_str()),
        (_, Quantity::Modules) => {
            ["m", "×m", "xm", "*m", "·m", "mn", "modules", "coefficient", "factor"].contains(&plain.as_str())
        }
        _ => false,
    };
    let bare = plain.replace(|c: char| c.is_whitespace() || "·⋅*.-".contains(c), "");
    match key.quantity().unit_named(note).filter(|_| UNITS.split(' ').any(|unit| unit == bare)) {
        Some(unit) => Ok(Some(unit)),
        None if is_remark || ["", "-", "–", "1"].contains(&plain.as_str()) || Key::spelled(note) == Some(key) => {
            Ok(None)
        }
        None => Err(note),
    }
}
