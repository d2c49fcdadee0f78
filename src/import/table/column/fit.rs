//! Whether a column's cells bear out a guess at its header.

use crate::design::{self, Draft, Key, Kind, Quantity, TWO_WAYS};
use crate::import::table::grid::{Cell, Content};
use crate::import::table::header::Guess;
use crate::import::table::kind::Sort;
use crate::import::table::layout::Block;
use crate::import::table::meaning::Meaning;
use crate::import::table::numbers::Mark;
use crate::import::table::shown;

/// Enough cells to judge a column by.
const SAMPLE: usize = 200;
/// In degrees. Below this, `ψ` is the ratio of face width to diameter.
const LEAST_USUAL_HELIX: f64 = 3.0;
/// In mm. Above this, `F` is a force.
const WIDEST_USUAL_FACE: f64 = 300.0;

/// The first cells of a column that say anything.
pub(super) fn sample(block: &Block, column: usize) -> Vec<Cell<'_>> {
    block.rows().filter_map(|row| row.get(column)).filter(|cell| !shown::is_blank(*cell)).take(SAMPLE).collect()
}

/// Most of the cells must be values. The others are then errors of their rows.
pub(super) fn fits(guess: Guess, cells: &[Cell<'_>]) -> bool {
    let count = |is_fit: &dyn Fn(Cell<'_>) -> bool| cells.iter().filter(|&&cell| is_fit(cell)).count();
    match guess.meaning {
        _ if cells.is_empty() => true,
        // A catalogue may name a hub's style for most gears, and still say which are internal.
        Meaning::Kind => count(&|cell| Sort::said_by(cell.text).is_some()) > 0,
        Meaning::Key(Key::Name | Key::Title) => count(&shown::is_number) < cells.len(),
        Meaning::Key(key) | Meaning::OfMate(key) => 2 * count(&|cell| is_value(key, guess, cell)) > cells.len(),
        _ => 2 * count(&|cell| cell.is_numeric()) > cells.len(),
    }
}

/// What is meant as a value counts as one, even if it will be refused.
fn is_value(key: Key, guess: Guess, cell: Cell<'_>) -> bool {
    if guess.meaning.is_text() || key == Key::Hand && design::is_spur(cell.text) {
        return true;
    }
    if matches!(cell.content, Content::Date | Content::Error | Content::Uncomputed) {
        return !guess.is_symbol;
    }
    let mut draft = Draft::new();
    let typed = shown::typed(cell, guess.meaning, Mark::default());
    match typed.map(|text| draft.insert_in(key, &text, guess.unit)) {
        Ok(Ok(())) => draft.amount(key).is_none_or(|amount| is_possible(key, amount.number, guess)),
        Ok(Err(error)) => !guess.is_symbol && error.to_string().contains(TWO_WAYS),
        Err(_) => true,
    }
}

fn is_possible(key: Key, number: f64, guess: Guess) -> bool {
    let is_bare_symbol = guess.is_symbol && guess.unit.is_none();
    match (key, key.kind()) {
        (Key::HelixAngle, _) if is_bare_symbol && number != 0.0 && number.abs() < LEAST_USUAL_HELIX => false,
        (Key::FaceWidth, _) if is_bare_symbol && number > WIDEST_USUAL_FACE => false,
        (_, Kind::Number { quantity: Quantity::Angle | Quantity::Pure | Quantity::Millimetres, range, .. }) => {
            guess.unit.is_some() || (range.0..=range.1).contains(&number)
        }
        _ => true,
    }
}
