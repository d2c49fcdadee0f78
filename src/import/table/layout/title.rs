//! The header of one column, from the cells that stand over it.

use crate::design::Key;
use crate::import::table::header::{self, Lexicon, is_among};
use crate::import::table::meaning::Meaning;

/// Over `Width` or `D`, these say that it is not the toothed part's, or not the size itself.
const FOREIGN: &str = "hub nabe naben moyeu cubo mozzo web flange boss recess total overall gesamt set setscrew \
    screw allowable permissible zul zulassig zulassiges max maximum min minimum tol tolerance toleranz mate mating \
    gegenrad";
/// A catalogue puts one of the first over several of the second.
const GROUPS: &str = "diameter diameters bore durchmesser";
const MEMBERS: &str = "pitch outside outer root base tip stock finished teilkreis kopfkreis fusskreis grundkreis";
/// Alone, these could be of anything.
pub(super) const VAGUE: &str = "width depth dia diameter breite tiefe largeur profondeur ancho larghezza b t t2";

/// The header of one column.
#[derive(Clone, Debug, Default)]
pub(in crate::import::table) struct Title {
    pub column: usize,
    /// All that stands over the column.
    pub whole: String,
    /// As much of that as makes sense.
    pub read: String,
    /// Its cell in the main row.
    pub main: String,
    /// What stands below the rest and makes no sense with it, such as an unknown unit.
    pub unread: Option<String>,
}

/// One cell of a column's header.
#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    pub text: &'a str,
    /// Rows below the main one; negative above it.
    pub depth: isize,
}

impl Title {
    /// `parts` are from the top.
    pub(super) fn new(column: usize, main: &str, parts: &[Part<'_>], lexicon: &Lexicon) -> Self {
        let read = sensible(parts, lexicon);
        let is_unread = |part: &&Part<'_>| part.depth > 0 && read.iter().all(|it| it.depth != part.depth);
        let unread = parts.iter().filter(is_unread).find(|part| !header::split(part.text).is_empty());
        let unread = unread.map(|part| part.text.to_owned());
        Self { column, whole: joined(parts), read: joined(&read), main: main.to_owned(), unread }
    }
}

fn is_symbol(text: &str) -> bool {
    header::split(text).first().is_none_or(|word| word.chars().count() <= 2) && text.chars().count() <= 8
}

fn joined(parts: &[Part<'_>]) -> String {
    let mut texts: Vec<&str> = parts.iter().map(|part| part.text).collect();
    // `Diameter` over `Pitch` is the pitch diameter, and `Bore` over `Stock` the stock bore.
    if matches!(texts[..], [group, member, ..] if is_among(GROUPS, group) && is_among(MEMBERS, member)) {
        texts.swap(0, 1);
    }
    texts.join(" ")
}

pub(super) fn meaning_together(above: &str, below: &str, lexicon: &Lexicon) -> Option<Meaning> {
    lexicon.meaning(&joined(&[Part { text: above, depth: 0 }, Part { text: below, depth: 1 }]))
}

/// Whether `above` is the first half of a name, as `Number of` is over `teeth`.
pub(super) fn completes(above: &str, below: &str, lexicon: &Lexicon) -> bool {
    !is_symbol(below) && meaning_together(above, below, lexicon).is_some_and(Meaning::is_numeric)
}

pub(super) fn is_foreign(text: &str) -> bool {
    let words = header::split(text);
    words.len() <= 2 && words.first().is_some_and(|word| is_among(FOREIGN, word))
}

/// As many of `parts` as mean something together, and all of them if none do.
fn sensible<'a>(parts: &[Part<'a>], lexicon: &Lexicon) -> Vec<Part<'a>> {
    let main = parts.iter().find(|part| part.depth == 0);
    let of_main = main.and_then(|part| lexicon.meaning(part.text));
    let is_plain = of_main.is_some_and(|it| it.is_text() || it.is_pitch() || it == Meaning::Key(Key::Teeth));
    let has_foreign = !is_plain && parts.iter().any(|part| is_foreign(part.text));
    let makes_sense = |some: &Vec<Part<'_>>| {
        let Some(meaning) = lexicon.meaning(&joined(some)) else { return false };
        let has_main = main.is_none() || some.iter().any(|part| part.depth == 0);
        // Without its main cell a header must stand below it and in words: `Weight` over `m` is no module.
        let stands_alone = of_main.is_none() && some.iter().any(|part| part.depth > 0 && !is_symbol(part.text));
        let is_whole = some.len() == parts.len();
        let steals = meaning.is_text() && of_main.is_some_and(|it| !it.is_text());
        (has_main || stands_alone) && (is_whole || !has_foreign) && !steals
    };
    let chosen = |mask: usize| parts.iter().enumerate().filter(move |(bit, _)| mask >> bit & 1 == 1).map(|(_, it)| *it);
    // Of two choices that are as long, the later keeps the lower parts, which have the unit.
    let choices = (1..1 << parts.len()).map(|mask| chosen(mask).collect::<Vec<_>>());
    choices.filter(makes_sense).max_by_key(Vec::len).unwrap_or_else(|| parts.to_vec())
}
