//! Columns with a new header. A table may have been using it for something else, so it counts only
//! where no other column has its meaning and its cells bear it out. Else the column is carried.

use super::chooser::Chooser;
use super::fit::{fits, sample};
use super::role::{Column, Role};
use crate::design::{Key, Quantity};
use crate::import::table::grid::Cell;
use crate::import::table::header::{self, Guess};
use crate::import::table::meaning::{Meaning, Stated};

pub(super) fn take(chooser: &mut Chooser<'_>) {
    let has_pinion = chooser.columns.iter().any(|column| header::is_of_pinion(&column.title.read));
    // Of a table that needs the vocabulary to load at all, nothing has to be kept as it was.
    let is_all_new = !chooser.is_given(Key::Teeth) || !chooser.is_given(Key::Module);
    let guessed = |index: usize| {
        let title = &chooser.columns[index].title.read;
        let guesses = header::guesses(title, has_pinion).into_iter();
        (index, guesses.flat_map(|guess| chooser.bodies.narrow(guess, title)).collect())
    };
    let mut open: Vec<(usize, Vec<Guess>)> = chooser.unknown().into_iter().map(guessed).collect();
    // The plainest headers choose first.
    open.sort_by_key(|(_, all)| all.first().map(|it| (it.meaning.is_text(), !it.is_sure, it.is_symbol, all.len())));
    for (index, guesses) in open {
        let cells = sample(chooser.setting.block, chooser.columns[index].at());
        let is_plainly_meant =
            |guess: Guess| !guess.is_symbol && guess.meaning.is_numeric() && cells.iter().any(Cell::is_numeric);
        let is_borne_out = |guess: Guess| is_all_new && is_plainly_meant(guess) || fits(guess, &cells);
        match guesses.iter().find(|&&guess| is_free(chooser, guess) && is_borne_out(guess)) {
            Some(&guess) => take_guess(chooser, index, guess),
            None => {
                chooser.columns[index].role = guesses.first().map_or(Role::Unknown, |&guess| left_over(chooser, guess))
            }
        }
    }
}

fn is_free(chooser: &Chooser<'_>, guess: Guess) -> bool {
    let changes_gears =
        |it: &Column| it.is_new && matches!(it.role, Role::Read(key @ Meaning::Key(_)) if !key.is_text());
    let has = |key: Key, symbol: &str| {
        let is_it = |column: &Column| column.role == Role::Read(Meaning::Key(key)) || column.title.read == symbol;
        chooser.setting.base.has(key) || chooser.columns.iter().any(is_it)
    };
    let has_role = |meaning: Meaning| chooser.columns.iter().any(|column| column.role == Role::Read(meaning));
    match guess.meaning {
        meaning if chooser.owner_of(meaning).is_some() => false,
        // Files keep their names where the gears are the same as without the vocabulary.
        Meaning::Key(Key::Name) => chooser.columns.iter().any(changes_gears),
        // With the teeth given for all, `N` is as likely a quantity.
        Meaning::Key(Key::Teeth) if guess.is_symbol => !chooser.is_given(Key::Teeth) || follows_agma(chooser),
        Meaning::Key(_) if guess.is_sure => true,
        // What is only a guess needs something else in the table to speak for it.
        Meaning::Key(Key::SpanTeeth) => has_role(Meaning::Stated(Stated::Span)),
        Meaning::Key(Key::DiametralPitch) => !chooser.is_given(Key::Module) && !chooser.setting.has_pitch_in_heading,
        Meaning::Key(Key::Torque) => false,
        Meaning::Key(Key::GapWidth) => chooser.is_given(Key::Herringbone) || has_role(Meaning::Kind),
        Meaning::Key(Key::CutterTeeth | Key::CutterProfileShift) => chooser.bodies.has_rings,
        // Alone, `ID` more likely numbers the rows.
        Meaning::InsideDiameter if guess.is_symbol => has_role(Meaning::Key(Key::OuterDiameter)),
        Meaning::Key(Key::CenterDistance) => chooser.is_given(Key::MateTeeth),
        Meaning::Key(Key::Power) => has(Key::Speed, "n") && !chooser.is_given(Key::Power),
        Meaning::Key(Key::Speed) => has(Key::Power, "P") && !chooser.is_given(Key::Speed),
        Meaning::Key(key) if guess.is_symbol => !chooser.is_given(key),
        _ => true,
    }
}

/// Whether the table has a diametral pitch, or `N` for its teeth.
fn follows_agma(chooser: &Chooser<'_>) -> bool {
    let has_pitch = chooser.setting.base.has(Key::DiametralPitch)
        || chooser.owner_of(Meaning::Key(Key::DiametralPitch)).is_some_and(|it| it.title.read != "P");
    has_pitch || chooser.owner_of(Meaning::Key(Key::Teeth)).is_some_and(|teeth| teeth.title.read == "N")
}

fn take_guess(chooser: &mut Chooser<'_>, index: usize, guess: Guess) {
    let is_of_agma = matches!(guess.meaning, Meaning::Key(Key::FaceWidth | Key::DiametralPitch)) && guess.is_symbol;
    let is_sure = guess.is_sure || is_of_agma && follows_agma(chooser);
    chooser.read_as(index, guess);
    let column = &mut chooser.columns[index];
    column.is_new = !column.has_released_header();
    if !is_sure {
        let manner = if guess.meaning.quantity() == Quantity::Modules { ", in modules" } else { "" };
        column.doubts.push(format!("{} is taken for {}{manner}", column.name(), guess.meaning.name()));
    }
}

fn left_over(chooser: &Chooser<'_>, guess: Guess) -> Role {
    match chooser.owner_of(guess.meaning) {
        _ if guess.is_symbol || guess.meaning.is_text() => Role::Unknown,
        Some(first) => Role::Second { meaning: guess.meaning, first: first.at() },
        None => Role::Misfit(guess.meaning),
    }
}
