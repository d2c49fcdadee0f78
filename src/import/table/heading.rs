//! What titles and headings say of the gears below them: `8 DP, 14½° PA`, `Dimensions in inches`.

use std::collections::BTreeMap;

use super::axes::quoted;
use super::header::{self, is_among};
use super::kind::{GearKind, Trace};
use super::layout::Caption;
use super::meaning::Meaning;
use crate::design::{self, Draft, Key, Quantity};

/// A heading is trusted only with what all the teeth of a page of a catalogue share.
const KEYS: [Key; 6] =
    [Key::Module, Key::DiametralPitch, Key::PressureAngle, Key::HelixAngle, Key::FaceWidth, Key::ProfileShift];
const LONGEST_NAME: usize = 4;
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

/// A symbol counts only before `=`: `M 2` may be a machine's number.
fn key_named(words: &[String]) -> Option<Key> {
    let guess = *header::guesses(&words.join(" "), false).first()?;
    let is_plain = guess.is_sure && (!guess.is_symbol || words.last().is_some_and(|word| word == "="));
    let Meaning::Key(key) = guess.meaning else { return None };
    (is_plain && guess.unit.is_none() && !words.iter().any(|word| starts_number(word))).then_some(key)
}

/// Each number with the key that is named just before it, or else just after it.
fn values(words: &[String]) -> Vec<(Key, String)> {
    let (mut values, mut free, mut at) = (Vec::new(), 0, 0);
    while at < words.len() {
        if !starts_number(&words[at]) {
            at += 1;
            continue;
        }
        let is_unit =
            |word: &String| [Quantity::Length, Quantity::Angle].iter().any(|it| it.unit_named(word).is_some());
        let goes_on = |word: &&String| design::has_fraction(word) || is_unit(word) || word.ends_with(['\'', '′']);
        let end = at + 1 + words[at + 1..].iter().take_while(goes_on).count();
        let before = (free.max(at.saturating_sub(LONGEST_NAME))..at).find_map(|start| key_named(&words[start..at]));
        let named_up_to = |last: usize| Some((key_named(&words[end..last])?, last));
        let after = || (end + 1..=words.len().min(end + LONGEST_NAME)).rev().find_map(named_up_to);
        let found = before.map(|key| (key, end)).or_else(after);
        let text = words[at..end].join(" ");
        if let Some((key, _)) = found.filter(|(key, _)| KEYS.contains(key) && Draft::new().insert(*key, &text).is_ok())
        {
            values.push((key, text));
        }
        free = found.map_or(end, |(_, last)| last);
        at = free;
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
