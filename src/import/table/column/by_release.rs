//! Columns with a header that version 0.1.0 read. They mean what they meant, and a fault in one is an error.

use super::chooser::Chooser;
use super::pitch::{self, PitchOrDiameter};
use super::role::Column;
use crate::design::Key;
use crate::import::table::axes::quoted;
use crate::import::table::header::{self, Guess, released};
use crate::import::table::layout::Title;
use crate::import::table::meaning::{Meaning, Stated};

const DOUBTFUL_PITCH: &str = "is read as the normal diametral pitch, though it often means the pitch diameter";
const BACKLASH: &str = "is a pair's, and the key `tooth_thinning` is this gear's share of it, often half; write that \
    key over the share";

pub(super) fn take(chooser: &mut Chooser<'_>) -> Result<(), String> {
    let mut open = chooser.unknown();
    open.sort_by_key(|&index| is_capital(&chooser.columns[index].title));
    open.into_iter().try_for_each(|index| take_one(chooser, index))
}

/// Beside `b` or `Face width`, a catalogue's `B` is some other size.
fn is_capital(title: &Title) -> bool {
    title.read.len() <= 2 && !title.read.contains(char::is_lowercase)
}

/// Whether only a symbol in `title` names `meaning`, as `m` does under `Weight`, and another header names it whole.
fn is_outranked(chooser: &Chooser<'_>, title: &Title, meaning: Meaning) -> bool {
    let names_it = |Column { title, .. }: &Column| {
        title.read == title.whole && chooser.setting.lexicon.meaning(&title.read) == Some(meaning)
    };
    let is_symbol = header::split(&title.read).first().is_some_and(|word| word.chars().count() <= 2);
    is_symbol && title.read != title.whole && chooser.columns.iter().any(names_it)
}

fn take_one(chooser: &mut Chooser<'_>, index: usize) -> Result<(), String> {
    let title = chooser.columns[index].title.clone();
    let Some(released) = released(&title.read) else { return Ok(()) };
    let (key, name) = (released.key, quoted(&title.read));
    let mut guess = Guess::sure(Meaning::Key(key));
    match released.unit {
        _ if is_outranked(chooser, &title, guess.meaning) => return Ok(()),
        Ok(unit) => guess.unit = unit,
        Err(_) if !header::guesses(&title.read, false).is_empty() => return Ok(()),
        Err(note) => {
            return Err(
                chooser.refuse(index, &format!("{name}: {} is no unit of {key}; give a unit or none", quoted(note)))
            );
        }
    }
    let is_outside = |guess: &Guess| guess.meaning == Meaning::Key(Key::OuterDiameter);
    if key == Key::TipDiameter && chooser.bodies.has_rings && header::guesses(&title.read, false).iter().any(is_outside)
    {
        guess.meaning = Meaning::Key(Key::OuterDiameter);
    }
    if key == Key::DiametralPitch {
        match pitch::which(&title, chooser.setting) {
            PitchOrDiameter::Pitch => {}
            PitchOrDiameter::DoubtfulPitch => chooser.columns[index].doubts.push(format!("{name} {DOUBTFUL_PITCH}")),
            PitchOrDiameter::Diameter => guess = Guess::sure(Meaning::Stated(Stated::ReferenceDiameter)),
        }
    }
    match chooser.owner_of(guess.meaning) {
        None => chooser.read_as(index, guess),
        Some(first) if is_capital(&title) || title.main.is_empty() || !first.has_released_header() => {}
        Some(_) => return Err(chooser.refuse_second(index, guess.meaning)),
    }
    Ok(())
}

/// A header that is a slip away from a released key is more likely that key than a column of its own.
pub(super) fn refuse_near_miss(chooser: &Chooser<'_>, index: usize) -> Result<(), String> {
    let column = &chooser.columns[index];
    let Title { main, read, .. } = &column.title;
    let is_alone_and_unknown = read == main && chooser.setting.lexicon.meaning(main).is_none();
    match Key::nearly(main.split(['(', '[']).next().unwrap_or_default()).filter(|_| is_alone_and_unknown) {
        Some(Key::ToothThinning) if main.to_lowercase().starts_with("backlash") => {
            Err(chooser.refuse(index, &format!("{} {BACKLASH}", column.name())))
        }
        Some(key) => Err(chooser.refuse(index, &format!("{} is nearly the key `{key}`; write that", column.name()))),
        None => Ok(()),
    }
}
