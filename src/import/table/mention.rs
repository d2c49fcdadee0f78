//! A value that a gear's name or a remark speaks of. It changes nothing, but the gear should agree with it.

use super::header::is_among;
use super::phrases::{self, LONGEST_TEXT};
use crate::design::{self, Key};

const OF_ANOTHER: &str = "mate mates mating mesh meshes meshing drives replaces was gegenrad kammt ersetzt engrene \
    remplace engrana sustituye ingrana sostituisce";

#[derive(Clone, Debug)]
pub(crate) struct Mention {
    pub key: Key,
    /// As it would be typed.
    pub value: String,
    /// As `links` is not, which may be where the gear sits.
    pub is_plain: bool,
}

fn letters(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 1)
}

impl Mention {
    pub(super) fn is_about_another(text: &str) -> bool {
        letters(text).any(|word| is_among(OF_ANOTHER, word))
    }

    pub(super) fn all_in(text: &str) -> Vec<Self> {
        if text.len() > LONGEST_TEXT || !text.contains(char::is_alphabetic) || Self::is_about_another(text) {
            return Vec::new();
        }
        let words = phrases::words(&text.replace('_', " "));
        let plain = phrases::values(&words).into_iter().chain(phrases::hand(&words));
        let mut mentions: Vec<Self> = plain.map(|(key, value)| Self { key, value, is_plain: true }).collect();
        if mentions.iter().all(|mention| mention.key != Key::Hand) {
            mentions.extend(Self::of_side(text));
        }
        mentions
    }

    /// `Ritzel links`, `P1-LH`.
    fn of_side(text: &str) -> Option<Self> {
        let words = letters(text).filter(|word| word.len() > 3 || is_among("lh rh sx dx izq", word));
        let mut hands = words.filter_map(|word| Some((design::hand(word)?, is_among("lh rh", word))));
        let (hand, is_plain) = hands.next()?;
        hands.all(|(other, _)| other == hand).then(|| Self { key: Key::Hand, value: hand.to_owned(), is_plain })
    }
}
