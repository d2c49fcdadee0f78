//! What titles and headings say of the gears below them: `8 DP, 14½° PA`, `Dimensions in inches`.

use std::collections::BTreeMap;
use std::ops::Range;

use super::axes::quoted;
use super::header::{self, is_among};
use super::kind::{GearKind, Trace};
use super::layout::Caption;
use super::meaning::Meaning;
use crate::design::{self, Draft, Key, Kind, Quantity};

/// A heading is trusted only with what all the teeth of a page of a catalogue share.
const KEYS: [Key; 6] =
    [Key::Module, Key::DiametralPitch, Key::PressureAngle, Key::HelixAngle, Key::FaceWidth, Key::ProfileShift];
/// In words.
const LONGEST_NAME: usize = 4;
/// In bytes, as is the next.
const SHORTEST_PLAIN_NAME: usize = 10;
const LONGEST_CAPTION: usize = 300;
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
    pub kind: Option<Said<GearKind>>,
}

impl Heading {
    pub fn hear(&mut self, caption: &Caption) {
        if caption.text.len() > LONGEST_CAPTION {
            return;
        }
        let by = format!("{} ({})", caption.place, quoted(&caption.text));
        let words = words(&caption.text);
        let values = values(&words);
        // In `Helix angle 15` the word does not name a kind of gear.
        let kinds = GearKind::each_said_by(&caption.text);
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

fn starts_number(word: &str) -> bool {
    word.trim_start_matches(['+', '-', '.']).starts_with(char::is_numeric)
}

/// `8DP` is two words, and `=` is one.
fn words(text: &str) -> Vec<String> {
    let text = text.replace('=', " = ").replace(", ", " ");
    let mut words = Vec::new();
    for word in
        text.split(|c: char| c.is_whitespace() || ":;|()[]–—".contains(c)).filter(|word| !["", "-"].contains(word))
    {
        let letters = word.find(char::is_alphabetic).filter(|_| starts_number(word)).unwrap_or(0);
        words.extend([&word[..letters], &word[letters..]].into_iter().filter(|it| !it.is_empty()).map(str::to_owned));
    }
    words
}

/// A key, as a caption names it.
#[derive(Clone, Copy)]
struct Name {
    key: Key,
    /// As `PA`, `shift` and `face` are not: they have other meanings.
    is_plain: bool,
    /// One past its last word.
    end: usize,
}

/// A symbol counts only before `=`: `M 2` may be a machine's number.
fn name_in(words: &[String], run: Range<usize>) -> Option<Name> {
    let (end, words) = (run.end, &words[run]);
    let (text, has_sign) = (words.join(" "), words.last().is_some_and(|word| word == "="));
    let guess = *header::guesses(&text, false).first()?;
    let Meaning::Key(key) = guess.meaning else { return None };
    let is_name = guess.is_sure && (has_sign || !guess.is_symbol) && guess.unit.is_none();
    let is_plain = has_sign || text.len() >= SHORTEST_PLAIN_NAME || guess.meaning.is_pitch();
    (is_name && !words.iter().any(|word| starts_number(word))).then_some(Name { key, is_plain, end })
}

fn is_believable(name: Name, text: &str) -> bool {
    let mut draft = Draft::new();
    let amount = draft.insert(name.key, text).ok().and_then(|()| draft.amount(name.key));
    let (Some(amount), Kind::Number { range, .. }) = (amount, name.key.kind()) else { return false };
    // `PA 12` is a nylon.
    let is_usual = name.key == Key::PressureAngle && [14.5, 20.0, 25.0].contains(&amount.number);
    KEYS.contains(&name.key)
        && (range.0..=range.1).contains(&amount.number)
        && (name.is_plain || amount.unit.is_some() || is_usual)
}

/// Each number with the key that is named just before it, or else just after it.
fn values(words: &[String]) -> Vec<(Key, String)> {
    let is_unit = |word: &String| [Quantity::Length, Quantity::Angle].iter().any(|it| it.unit_named(word).is_some());
    let goes_on = |word: &&String| design::has_fraction(word) || is_unit(word) || word.ends_with(['\'', '′']);
    // The words before `free` have been used.
    let (mut values, mut free) = (Vec::new(), 0);
    while let Some(at) = (free..words.len()).find(|&at| starts_number(&words[at])) {
        let end = at + 1 + words[at + 1..].iter().take_while(goes_on).count();
        let before = (free.max(at.saturating_sub(LONGEST_NAME))..at).find_map(|start| name_in(words, start..at));
        let after = || (end + 1..=words.len().min(end + LONGEST_NAME)).rev().find_map(|last| name_in(words, end..last));
        let (name, text) = (before.or_else(after), words[at..end].join(" "));
        free = name.map_or(end, |name| name.end.max(end));
        values.extend(name.filter(|&name| is_believable(name, &text)).map(|name| (name.key, text)));
    }
    values
}

/// Only words that can mean nothing else: `right hand`, `LH`, `linkssteigend`.
fn hand(words: &[String]) -> Option<(Key, String)> {
    let phrases = words.iter().cloned().chain(words.windows(2).map(<[String]>::concat));
    let is_plain = |phrase: &String| phrase.len() > 7 || is_among("lh rh l.h. r.h.", phrase);
    let mut hands: Vec<&str> = phrases.filter(is_plain).filter_map(|phrase| design::hand(&phrase)).collect();
    hands.dedup();
    (hands.len() == 1).then(|| (Key::Hand, hands[0].to_owned()))
}

fn units(words: &[String]) -> Option<(Key, String)> {
    words.iter().find(|word| is_among(OF_UNITS, word))?;
    let symbol = |word: &String| Some(Quantity::Length.unit_named(word).filter(|_| word != "in")?.symbol);
    match words.iter().filter_map(symbol).collect::<Vec<_>>()[..] {
        [unit @ ("mm" | "in")] => Some((Key::Units, unit.to_owned())),
        _ => None,
    }
}
