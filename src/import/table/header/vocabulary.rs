//! Looks names and symbols up in `names.txt` and `symbols.txt`.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::words;
use crate::import::table::meaning::Meaning;

/// One thing that a name or a symbol may mean.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sense {
    pub meaning: Meaning,
    pub is_sure: bool,
}

type Senses = HashMap<String, Vec<Sense>>;

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#'))
}

/// Every name that a pattern with `{a|b}` in it stands for.
fn expanded(pattern: &str) -> Vec<String> {
    match pattern.split_once('{').and_then(|(before, rest)| Some((before, rest.split_once('}')?))) {
        Some((before, (choices, after))) => {
            choices.split('|').flat_map(|choice| expanded(&format!("{before}{choice}{after}"))).collect()
        }
        None => vec![pattern.to_owned()],
    }
}

fn names() -> Senses {
    let mut names = Senses::new();
    let mut add = |name: &str, meaning: Meaning| {
        let senses = names.entry(words::squashed(&words::split(name.trim_end_matches('?')))).or_default();
        if senses.iter().all(|sense| sense.meaning != meaning) {
            senses.push(Sense { meaning, is_sure: !name.ends_with('?') });
        }
    };
    Meaning::all().for_each(|meaning| add(meaning.name(), meaning));
    let mut meaning = None;
    for line in lines(include_str!("names.txt")) {
        match (line.starts_with(' '), meaning) {
            (true, Some(meaning)) => line.split(',').flat_map(expanded).for_each(|name| add(&name, meaning)),
            (true, None) => {}
            (false, _) => meaning = Meaning::named(line),
        }
    }
    names
}

fn symbols() -> Senses {
    let sense = |name: &str| {
        Some(Sense { meaning: Meaning::named(name.trim_end_matches('?'))?, is_sure: !name.ends_with('?') })
    };
    let mut symbols = Senses::new();
    for (spellings, meanings) in lines(include_str!("symbols.txt")).filter_map(|line| line.split_once('=')) {
        let senses: Vec<Sense> = meanings.split_whitespace().filter_map(sense).collect();
        symbols.extend(spellings.split_whitespace().map(|symbol| (symbol.to_owned(), senses.clone())));
    }
    symbols
}

pub(super) fn name(words: &[&str]) -> &'static [Sense] {
    static NAMES: LazyLock<Senses> = LazyLock::new(names);
    let find = |words: &[&str]| NAMES.get(&words::squashed(words));
    // `Ø pitch` is the pitch diameter, where `Dia. pitch` is the diametral pitch.
    let turned = match words {
        ["Ø" | "ø" | "⌀" | "∅", rest @ ..] => find(&[rest, &["dia"]].concat()),
        _ => None,
    };
    turned.or_else(|| find(words)).map_or(&[], Vec::as_slice)
}

pub(super) fn symbol(words: &[&str]) -> &'static [Sense] {
    static SYMBOLS: LazyLock<Senses> = LazyLock::new(symbols);
    let lowered = [('ₙ', "n"), ('ₜ', "t"), ('ₐ', "a"), ('₀', "0"), ('₁', "1"), ('₂', "2")];
    let symbol = lowered.into_iter().fold(words.concat(), |symbol, (low, plain)| symbol.replace(low, plain));
    SYMBOLS.get(&symbol).or_else(|| SYMBOLS.get(symbol.trim_end_matches('*'))).map_or(&[], Vec::as_slice)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lists_name_only_what_exists() {
        let headings = lines(include_str!("names.txt")).filter(|line| !line.starts_with(' '));
        let meant =
            lines(include_str!("symbols.txt")).flat_map(|line| line.split_once('=').unwrap().1.split_whitespace());
        for name in headings.chain(meant) {
            assert!(Meaning::named(name.trim_end_matches('?')).is_some(), "{name}");
        }
    }
}
