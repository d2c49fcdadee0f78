//! A header's words, with what does not count taken out.

use crate::text;

/// Spellings that count as one, in lower case and with no accents.
const SAME: [(&str, &str); 4] = [
    ("dia", "diam diameter diametre diametro durchmesser durchm dm ø ⌀ ∅"),
    ("no", "nr num number nummer numero nombre nb nbr nbre anzahl anz n° nº # qty"),
    ("angle", "ang angulo angolo"),
    ("factor", "coefficient coeff coef faktor facteur coeficiente coefficiente fattore"),
];
const FILLERS: &str = "of the de du des d la le l del dell della di dei der";

/// The words of `text` as they are written. A degree, inch or diameter sign is a word.
pub(in crate::import::table) fn split(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for mut run in text.split(|c: char| c.is_whitespace() || ",:=_-–—.'’/\\".contains(c)) {
        while let Some((at, sign)) = run.match_indices(['°', 'º', '"', '″', 'Ø', 'ø', '⌀', '∅', '×', '#']).next()
        {
            let is_number_sign = run[..at].eq_ignore_ascii_case("n") && ["°", "º"].contains(&sign);
            let (start, end) = (if is_number_sign { 0 } else { at }, at + sign.len());
            words.extend([&run[..start], &run[start..end]]);
            run = &run[end..];
        }
        words.push(run);
    }
    words.retain(|word| !word.trim_matches('*').is_empty());
    words
}

pub(in crate::import::table) fn is_among(list: &str, word: &str) -> bool {
    let word = text::folded(word);
    list.split(' ').any(|listed| listed == word)
}

pub(super) fn is_filler(word: &str) -> bool {
    is_among(FILLERS, word)
}

/// One text for all the ways to write the name that `words` are.
pub(super) fn squashed(words: &[&str]) -> String {
    let usual = |word: &&str| {
        let word = text::folded(word.trim_matches('*')).replace('×', "x");
        // Alone, `nombre` is Spanish for a name.
        let same = SAME.iter().find(|(_, others)| words.len() > 1 && others.split(' ').any(|other| other == word));
        same.map_or(word, |(usual, _)| (*usual).to_owned())
    };
    // A last `d` is a symbol, as in `Keyway D`.
    let counts = |&(at, word): &(usize, &&str)| at == 0 || at + 1 == words.len() || !is_filler(word);
    let name: String = words.iter().enumerate().filter(counts).map(|(_, word)| usual(word)).collect();
    // German and programs join their words, and German may write an umlaut as two letters.
    let parts = [
        ("durchmesser", "dia"),
        ("durchm", "dia"),
        ("diameter", "dia"),
        ("faktor", "factor"),
        ("coefficient", "factor"),
        ("nummer", "no"),
        ("numberof", "no"),
        ("number", "no"),
    ];
    let umlauts = [("ae", "a"), ("oe", "o"), ("ue", "u")];
    parts.into_iter().chain(umlauts).fold(name, |name, (long, short)| name.replace(long, short))
}
