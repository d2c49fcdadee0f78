//! Headers as people write them: `Pressure Angle (deg)`, `Zähnezahl z`, `O.D.`, `ψ`.

mod guess;
mod lexicon;
mod reading;
mod released;
mod vocabulary;
mod words;

pub(super) use guess::{guesses, is_of_pinion, is_unit, unknown_unit};
pub(crate) use lexicon::Lexicon;
pub(super) use lexicon::Told;
pub(super) use reading::Guess;
pub(super) use released::released;
pub(super) use words::{is_among, split};
