//! The words around a header's name: a unit, a symbol, the name in another language, or one such as
//! `transverse` or `mate`. Any other word makes it a header of something else, as in `Hub width`.

use super::vocabulary::{self, Sense};
use super::words::{self, is_among};
use crate::design::{Key, Quantity, Unit};
use crate::import::table::meaning::{Meaning, Stated};

const NORMAL: &str = "normal normale norm reel reale real";
const TRANSVERSE: &str = "transverse transv trans transversal trasversale stirn stirnschnitt apparent aparente \
    apparente frontal frontale tangenziale circunferencial";
const MATE: &str = "mate mating gegenrad gegenrades conjugee conjuguee conjugada coniugata";
pub(super) const PINION: &str = "pinion ritzel pignon pinon pignone driver";
pub(super) const WHEEL: &str = "gear wheel rad zahnrad roue rueda ruota driven";
/// Phrases, run together, that say where a size is taken, and say what we assume.
const AS_USUAL: &str = "atnormalsection innormalsection innormalplane normalplane normalsection imnormalschnitt \
    atreferencecircle atpitchcircle atpitchdiameter amteilkreis";
const IDLE: &str = "in en nominal nom theoretical ref and stk stuck pcs pc count coefficient factor faktor";

#[derive(Clone, Copy, Debug)]
pub(in crate::import::table) struct Guess {
    pub meaning: Meaning,
    pub unit: Option<Unit>,
    /// Whether it can be read so with no warning.
    pub is_sure: bool,
    /// Whether only a symbol says so.
    pub is_symbol: bool,
}

impl Guess {
    pub fn sure(meaning: Meaning) -> Self {
        Self { meaning, unit: None, is_sure: true, is_symbol: false }
    }
}

pub(super) fn unit(words: &[&str], quantity: Quantity) -> Option<Unit> {
    let named = |joint: &str| quantity.unit_named(&words.join(joint));
    named("").or_else(|| named("/")).or_else(|| quantity.unit_named("/min").filter(|_| words == ["min"]))
}

pub(super) fn is_per_inch(words: &[&str]) -> bool {
    is_among("1in 1inch in1 in⁻¹ perinch teethin teethinch tpi", &words.concat())
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Before,
    After,
    InBrackets,
}

#[derive(Clone, Copy, PartialEq)]
enum Whose {
    Ours,
    Wheel,
    /// With the index 2.
    Second,
    Mate,
}

/// A guess, while the rest of its header is being accounted for.
pub(super) struct Reading {
    guess: Guess,
    whose: Whose,
}

impl Reading {
    pub fn new(guess: Guess) -> Self {
        Self { guess, whose: Whose::Ours }
    }

    /// `None` if there is a word that does not go with the guess.
    pub fn take_all(&mut self, mut words: &[&str], place: Place) -> Option<()> {
        while !words.is_empty() {
            // In `in mm` the first word is no unit.
            let is_preposition = words[0] == "in" && unit(&words[1..], self.guess.meaning.quantity()).is_some();
            let is_preposition = is_preposition && unit(words, self.guess.meaning.quantity()).is_none();
            let count =
                if is_preposition { 1 } else { (1..=words.len()).rev().find(|&n| self.take(&words[..n], place))? };
            words = &words[count..];
        }
        Some(())
    }

    fn take(&mut self, words: &[&str], place: Place) -> bool {
        let (meaning, quantity) = (self.guess.meaning, self.guess.meaning.quantity());
        if let Some(unit) = unit(words, quantity).filter(|_| place != Place::Before) {
            self.guess.is_sure = true;
            return self.guess.unit.replace(unit).is_none_or(|earlier| earlier == unit);
        }
        let is_in_modules = quantity == Quantity::Modules && is_among("m xm ×m ·m *m mn modules", &words.concat());
        if is_in_modules || is_per_inch(words) && meaning.is_diametral_pitch() {
            // In `x·m` it is a length, and in `(×m)` a factor.
            self.guess.is_sure |= place == Place::InBrackets;
            return true;
        }
        if is_among(AS_USUAL, &words.concat()) {
            return true;
        }
        let others = if self.guess.is_symbol { &[] } else { vocabulary::symbol(words) };
        for Sense { meaning: other, .. } in vocabulary::name(words).iter().chain(others) {
            if *other == meaning || Some(*other) == meaning.transverse() || Some(*other) == meaning.of_mate() {
                (self.guess.meaning, self.guess.is_sure) = (*other, true);
                return true;
            }
            if other.is_tip_or_outside() && meaning.is_tip_or_outside() {
                self.guess.meaning = Meaning::Key(Key::OuterDiameter);
                return true;
            }
            if other.transverse() == Some(meaning) || other.of_mate() == Some(meaning) {
                return true;
            }
        }
        matches!(words, [word] if self.take_word(word, place))
    }

    fn take_word(&mut self, word: &str, place: Place) -> bool {
        let meaning = self.guess.meaning;
        let is_index = |digit: &str| word == digit && place == Place::After;
        if is_among(TRANSVERSE, word) {
            return meaning.transverse().map(|transverse| self.guess.meaning = transverse).is_some();
        }
        if is_among(NORMAL, word) && meaning == Meaning::Stated(Stated::CircularPitch) {
            self.guess.meaning = Meaning::Stated(Stated::NormalCircularPitch);
        } else if is_among(MATE, word) {
            self.whose = Whose::Mate;
        } else if is_index("2") {
            if self.whose != Whose::Mate {
                self.whose = Whose::Second;
            }
        } else if is_among(WHEEL, word) && self.whose == Whose::Ours {
            self.whose = Whose::Wheel;
        } else {
            let is_idle = [NORMAL, PINION, WHEEL, IDLE, "1"].iter().any(|list| is_among(list, word));
            let is_of_length = meaning.quantity() == Quantity::Length;
            return is_idle
                || words::is_filler(word) && !self.guess.is_symbol
                || is_of_length && (is_among("ø ⌀ ∅ φ", word) || is_fit(word))
                || self.is_letter_on_drawing(word, place);
        }
        true
    }

    /// A catalogue's `Face width E` or `Bore d1`. A small `m` may well be metres.
    fn is_letter_on_drawing(&self, word: &str, place: Place) -> bool {
        let letter = word.trim_end_matches(['0', '1']);
        let is_letter = letter.chars().count() == 1 && letter.chars().all(char::is_alphabetic) && word != "m";
        is_letter && place != Place::Before && !self.guess.is_symbol && self.guess.meaning.is_numeric()
    }

    pub fn finish(self, has_pinion: bool) -> Vec<Guess> {
        let of_mate = self.guess.meaning.of_mate().map(|meaning| Guess { meaning, ..self.guess });
        match self.whose {
            Whose::Ours => vec![self.guess],
            Whose::Wheel if !has_pinion => [self.guess].into_iter().chain(of_mate).collect(),
            Whose::Wheel if matches!(self.guess.meaning, Meaning::Kind | Meaning::Key(Key::Module)) => vec![self.guess],
            Whose::Wheel | Whose::Second => of_mate.into_iter().collect(),
            Whose::Mate => {
                let own = || self.guess.meaning.own_of_mate().map(|meaning| Guess { meaning, ..self.guess });
                of_mate.or_else(own).into_iter().collect()
            }
        }
    }
}

/// Such as `H7`, with or without the letter of a drawing before it.
pub(super) fn is_fit(word: &str) -> bool {
    let letters = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_graded = word[letters.len()..].parse::<u8>().is_ok_and(|grade| (5..=12).contains(&grade));
    is_graded && (1..=2).contains(&letters.len())
}
