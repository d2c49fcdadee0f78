//! What one cell adds to its line.

use super::reader::{Claim, Reader};
use crate::design::{self, Key};
use crate::import::table::axes::quoted;
use crate::import::table::column::{Column, Role};
use crate::import::table::grid::{Cell, Content, Source};
use crate::import::table::header::{self, is_among};
use crate::import::table::heading::Said;
use crate::import::table::kind::GearKind;
use crate::import::table::meaning::{Meaning, Stated};
use crate::import::table::shown;

/// Keys that are refused without another. A new column is left out instead.
const NEEDS: [(Key, Key); 5] = [
    (Key::Keyway, Key::Bore),
    (Key::Power, Key::Speed),
    (Key::CenterDistance, Key::MateTeeth),
    (Key::MateProfileShift, Key::MateTeeth),
    (Key::MateTipDiameter, Key::MateTeeth),
];
/// Keys that follow from the others where they are left out. A fault in a new column of these costs no gear.
const OPTIONAL: [Key; 5] =
    [Key::TipDiameter, Key::MateTipDiameter, Key::CenterDistance, Key::SpanTeeth, Key::BallDiameter];
const TICKS: &str = "x y yes true 1 ja j wahr oui si ✓";

fn need_of(key: Key) -> Option<Key> {
    NEEDS.iter().find(|(needy, _)| *needy == key).map(|(_, needed)| *needed)
}

pub(super) fn is_needy(column: &Column) -> bool {
    matches!(column.role, Role::Read(Meaning::Key(key)) if need_of(key).is_some())
}

/// A longer remark may well be about some other gear.
fn is_label(cell: Cell<'_>) -> bool {
    cell.text.split_whitespace().count() <= 4
}

/// Whether a cell that is not read may hold something that the gear should have had.
pub(super) fn is_loss(reader: &mut Reader<'_>, column: &Column, cell: Cell<'_>) -> bool {
    match column.role {
        Role::Read(_) | Role::Carried => false,
        Role::Second { first, .. } => {
            let number = |text: &str| text.replace(',', ".").parse::<f64>().ok();
            let other = reader.context.row.text(first);
            other != cell.text && (number(other).is_none() || number(other) != number(cell.text))
        }
        Role::Unknown | Role::Misfit(Meaning::Kind | Meaning::Key(Key::Rack | Key::Units)) => {
            // A column `Internal`, with a tick in it.
            let is_tick =
                cell.text.len() < 5 && is_among(TICKS, cell.text) && header::split(&column.title.read).len() == 1;
            let words = if is_tick { &column.title.read } else { cell.text };
            let kind = is_label(cell).then(|| GearKind::hinted_by(words)).flatten();
            reader.line.hints.extend(kind.map(|what| Said { what, by: column.name() }));
            shown::is_number(cell)
        }
        Role::Misfit(_) => true,
    }
}

pub(super) fn take<'a>(
    reader: &mut Reader<'a>,
    column: &'a Column,
    meaning: Meaning,
    cell: Cell<'a>,
) -> Result<(), String> {
    if cell.source == Source::Left {
        if meaning.is_numeric() && cell.is_numeric() {
            reader.doubt(format!("{} is merged with the cell beside it, and is taken as empty", column.name()));
        }
        return Ok(());
    }
    let name = || reader.context.axes.cell(reader.context.row.number, column.at());
    let taken = match (shown::fault(cell, name), meaning) {
        (Some(fault), _) => Err(fault),
        (None, Meaning::Key(key)) if meaning.is_text() => take_text(reader, column, key, cell),
        (None, Meaning::Key(key)) => take_value(reader, column, key, cell),
        (None, Meaning::Stated(result)) => take_claim(reader, column, result, cell),
        (None, Meaning::Kind) => take_kind(reader, column, cell),
        (None, Meaning::KeywayWidth | Meaning::KeywayDepth) => Ok(()),
    };
    let is_optional = match meaning {
        Meaning::Key(key) => column.is_new && (meaning.is_text() || OPTIONAL.contains(&key)),
        Meaning::Stated(_) => !meaning.is_pitch(),
        _ => false,
    };
    if let (Meaning::Key(key), true) = (meaning, is_optional) {
        reader.line.optional.push(key);
    }
    match taken {
        Err(why) if is_optional => {
            reader.doubt(format!("{} is not used: {why}", column.name()));
            Ok(())
        }
        taken => taken,
    }
}

fn take_text(reader: &mut Reader<'_>, column: &Column, key: Key, cell: Cell<'_>) -> Result<(), String> {
    if cell.content == Content::Date && matches!(key, Key::Name | Key::PartNumber) {
        reader.doubt(format!("the spreadsheet has made a date of {}", column.name()));
    }
    if key == Key::PartNumber && cell.is_numeric() && cell.text.contains("E+") {
        reader.doubt(format!("the spreadsheet has rounded {} to {}", column.name(), quoted(cell.text)));
    }
    if matches!(key, Key::Name | Key::Title) || key == Key::Notes && is_label(cell) {
        reader.line.hints.extend(GearKind::hinted_by(cell.text).map(|what| Said { what, by: format!("its {key}") }));
    }
    reader.line.draft.insert(key, cell.text).map_err(|error| error.to_string())
}

fn take_value(reader: &mut Reader<'_>, column: &Column, key: Key, cell: Cell<'_>) -> Result<(), String> {
    if key == Key::Hand
        && design::hand(cell.text).is_none()
        && (design::is_spur(cell.text) || is_among("none 0", cell.text))
    {
        let said = Said { what: GearKind::SPUR, by: reader.placed(column, quoted(cell.text)) };
        reader.line.kind.get_or_insert(said);
        return Ok(());
    }
    let text = shown::typed(cell, Meaning::Key(key), reader.context.mark)?;
    let rival = key.rivals().find(|&rival| reader.line.draft.has(rival)).map(|rival| format!("{rival} is given"));
    let need = need_of(key).filter(|&need| !reader.has(need)).map(|need| format!("it needs {need}"));
    match rival.or(need).filter(|_| column.is_new) {
        Some(why) => reader.doubt(format!("{} is not used, since {why}", column.name())),
        None => reader.line.draft.insert_in(key, &text, column.unit).map_err(|error| error.to_string())?,
    }
    Ok(())
}

fn take_claim<'a>(reader: &mut Reader<'a>, column: &'a Column, result: Stated, cell: Cell<'a>) -> Result<(), String> {
    let amount = reader.amount(column, Meaning::Stated(result), cell)?;
    let (header, rounding) = (column.title.read.as_str(), shown::rounding(cell));
    reader.line.claims.push(Claim { result, amount, rounding, header, text: cell.text });
    Ok(())
}

fn take_kind(reader: &mut Reader<'_>, column: &Column, cell: Cell<'_>) -> Result<(), String> {
    let Some(what) = GearKind::said_by(cell.text) else {
        reader.doubt(format!("{} in {} is not understood", quoted(cell.text), column.name()));
        return Ok(());
    };
    reader.line.kind = Some(Said { what, by: reader.placed(column, quoted(cell.text)) });
    // `Helical LH`. In `Denture droite` the word means straight.
    let words = cell.text.split([' ', ',', '(', ')', '/']).filter(|word| word.len() > 1 && what.is_helical());
    match words.filter(|word| !is_among("der re li", word)).find_map(design::hand) {
        Some(hand) => reader.line.draft.insert(Key::Hand, hand).map_err(|error| error.to_string()),
        None => Ok(()),
    }
}
