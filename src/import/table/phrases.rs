//! The values that free text states: `8 DP, 14½° PA`, `x = +0.3`, `left hand`.

use std::ops::Range;

use super::header::{self, is_among};
use super::meaning::Meaning;
use crate::design::{self, Draft, Key, Kind, Quantity};

/// Free text is trusted only with what all the teeth of a page of a catalogue share.
const KEYS: [Key; 6] =
    [Key::Module, Key::DiametralPitch, Key::PressureAngle, Key::HelixAngle, Key::FaceWidth, Key::ProfileShift];
/// In words.
const LONGEST_NAME: usize = 4;
/// In bytes, as is the next.
const SHORTEST_PLAIN_NAME: usize = 10;
pub(super) const LONGEST_TEXT: usize = 300;

fn starts_number(word: &str) -> bool {
    word.trim_start_matches(['+', '-', '.']).starts_with(char::is_numeric)
}

/// `8DP` is two words, and `=` is one.
pub(super) fn words(text: &str) -> Vec<String> {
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
    let is_name = guess.is_sure && (has_sign || !guess.is_symbol) && guess.unit.is_none() && !guess.meaning.is_text();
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
pub(super) fn values(words: &[String]) -> Vec<(Key, String)> {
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
pub(super) fn hand(words: &[String]) -> Option<(Key, String)> {
    let phrases = words.iter().cloned().chain(words.windows(2).map(<[String]>::concat));
    let is_plain = |phrase: &String| phrase.len() > 7 || is_among("lh rh l.h. r.h.", phrase);
    let mut hands: Vec<&str> = phrases.filter(is_plain).filter_map(|phrase| design::hand(&phrase)).collect();
    hands.dedup();
    (hands.len() == 1).then(|| (Key::Hand, hands[0].to_owned()))
}
