//! What titles and headings say of the gears below them: `8 DP, 14½° PA`, `Dimensions in inches`.

use std::collections::BTreeMap;

use super::axes::quoted;
use super::header::is_among;
use super::kind::{Sort, Trace};
use super::layout::Caption;
use super::phrases::{LONGEST_TEXT, hand, values, words};
use crate::design::{Key, Quantity};

const OF_UNITS: &str = "dimensions dimension dims sizes unit units masse abmessungen einheit cotes medidas dimensiones \
    dimensioni misure";

/// Something that a caption says.
#[derive(Clone, Debug)]
pub(crate) struct Said<T> {
    pub what: T,
    /// Such as "row 1 (`Helical gears`)".
    pub by: String,
}

/// The latest word of the captions on each thing.
#[derive(Clone, Debug, Default)]
pub(super) struct Heading {
    pub values: BTreeMap<Key, Said<String>>,
    pub kind: Option<Said<Sort>>,
}

impl Heading {
    pub fn hear(&mut self, caption: &Caption) {
        if caption.text.len() > LONGEST_TEXT {
            return;
        }
        let by = format!("{} ({})", caption.place, quoted(&caption.text));
        let words = words(&caption.text);
        let values = values(&words);
        // In `Helix angle 15` the word does not name a kind of gear.
        let kinds = Sort::each_said_by(&caption.text);
        if !kinds.is_empty() && values.iter().all(|(key, _)| *key != Key::HelixAngle) {
            self.kind = (kinds.len() == 1).then(|| Said { what: kinds[0], by: by.clone() });
            if kinds[0].trace == Some(Trace::Spur) {
                self.values.retain(|key, _| !matches!(key, Key::HelixAngle | Key::Hand));
            }
        }
        for (key, what) in values.into_iter().chain(hand(&words)).chain(units(&words)) {
            self.values.retain(|other, _| key.rivals().all(|rival| rival != *other));
            self.values.insert(key, Said { what, by: by.clone() });
        }
    }

    /// Of a note below the last gear, only the units hold for all.
    pub fn from_footnotes(footnotes: &[Caption]) -> Self {
        let mut heading = Self::default();
        footnotes.iter().for_each(|caption| heading.hear(caption));
        heading.values.retain(|key, _| *key == Key::Units);
        Self { kind: None, ..heading }
    }
}

fn units(words: &[String]) -> Option<(Key, String)> {
    words.iter().find(|word| is_among(OF_UNITS, word))?;
    let symbol = |word: &String| Some(Quantity::Length.unit_named(word).filter(|_| word != "in")?.symbol);
    match words.iter().filter_map(symbol).collect::<Vec<_>>()[..] {
        [unit @ ("mm" | "in")] => Some((Key::Units, unit.to_owned())),
        _ => None,
    }
}
