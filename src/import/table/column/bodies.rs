//! Whether a block has rings or racks, for which some headers mean something else.

use crate::design::{GearKind, Key};
use crate::import::table::header::Guess;
use crate::import::table::header::Lexicon;
use crate::import::table::kind::Sort;
use crate::import::table::layout::Block;
use crate::import::table::meaning::Meaning;
use crate::text;

#[derive(Clone, Copy)]
pub(super) struct Bodies {
    pub has_rings: bool,
    has_racks: bool,
}

impl Bodies {
    /// `given` is the kind that the base names.
    pub fn of(block: &Block, lexicon: &Lexicon, given: Option<GearKind>) -> Self {
        let mut kinds = Vec::from_iter(given);
        for title in &block.titles {
            let kind_in: fn(&str) -> Option<GearKind> = match lexicon.meaning(&title.read) {
                Some(Meaning::Kind | Meaning::Key(Key::Kind)) => |cell| Sort::said_by(cell)?.made(),
                Some(Meaning::Key(Key::Teeth)) => {
                    |cell| cell.strip_prefix(['-', '−'])?.starts_with(char::is_numeric).then_some(GearKind::Internal)
                }
                _ => continue,
            };
            kinds.extend(block.rows().filter_map(|row| kind_in(row.text(title.column))));
        }
        Self { has_rings: kinds.contains(&GearKind::Internal), has_racks: kinds.contains(&GearKind::Rack) }
    }

    /// What `guess` at the header `title` may come to in this block, the likeliest first.
    pub fn narrow(self, guess: Guess, title: &str) -> Vec<Guess> {
        let of_key = |key: Key| Guess { meaning: Meaning::Key(key), ..guess };
        match guess.meaning {
            // A table with a column for every key has this one beside `tip_diameter`.
            Meaning::Key(key @ Key::OuterDiameter) if !self.has_rings && title == key.name() => {
                vec![of_key(Key::TipDiameter), guess]
            }
            Meaning::Key(Key::OuterDiameter) if !self.has_rings => vec![of_key(Key::TipDiameter)],
            Meaning::InsideDiameter if !self.has_rings && guess.is_symbol => Vec::new(),
            Meaning::InsideDiameter if !self.has_rings => {
                vec![Guess { is_sure: guess.unit.is_some(), ..of_key(Key::Bore) }]
            }
            meaning if meaning.is_of_racks() && !self.has_racks && !text::folded(title).contains("rack") => Vec::new(),
            _ => vec![guess],
        }
    }
}
