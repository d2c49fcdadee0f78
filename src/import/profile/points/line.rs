//! One line of a list, as runs of numbers between its words.

use std::borrow::Cow;

use crate::design::Quantity;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Number {
    pub value: f64,
    /// As it is written.
    pub has_decimals: bool,
}

#[derive(Debug, Default)]
pub(super) struct Run {
    pub numbers: Vec<Number>,
    pub follows_word: bool,
}

#[derive(Debug, Default)]
pub(super) struct Line {
    pub runs: Vec<Run>,
    pub has_words: bool,
    /// A word has decimals and is no number, as after a slip of the finger.
    pub has_garbled_number: bool,
    /// In mm.
    pub unit: Option<f64>,
}

pub(super) fn unit_named(word: &str) -> Option<f64> {
    let is_word = !word.is_empty() && word.chars().all(char::is_alphabetic);
    is_word.then(|| Quantity::Length.unit_named(word))?.map(|unit| unit.size)
}

/// What is before a comment, and the comment. `#12` is a label.
pub(super) fn split_comment(text: &str) -> (&str, &str) {
    let is_label = |rest: &str| {
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        after.len() < rest.len() && !after.starts_with('.')
    };
    let starts_comment = |&(at, c): &(usize, char)| match c {
        '#' => !is_label(&text[at + 1..]),
        '%' => text[..at].trim().is_empty(),
        _ => c == '!' || text[at..].starts_with("//"),
    };
    let (data, comment) = text.split_at(text.char_indices().find(starts_comment).map_or(text.len(), |(at, _)| at));
    (data, comment.trim_start_matches(['#', '!', '%', '/']))
}

/// An accountant's format has brackets for a minus, as in (5.47), and then no other minus before a number.
pub(super) fn with_minus_signs(text: &str) -> Cow<'_, str> {
    let has_minus = || text.split(|c: char| c.is_whitespace() || ",;(\"".contains(c)).any(|word| word.starts_with('-'));
    if !text.contains('(') || has_minus() {
        return Cow::Borrowed(text);
    }
    let (mut signed, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('(') {
        let inside = after.split(|c: char| !c.is_ascii_digit() && !".,".contains(c)).next().unwrap_or_default();
        let is_alone = !before.ends_with(char::is_alphanumeric) && after[inside.len()..].starts_with(')');
        let is_negative = is_alone && inside.replace(',', ".").parse::<f64>().is_ok();
        signed.extend([before, if is_negative { "(-" } else { "(" }]);
        rest = after;
    }
    Cow::Owned(signed + rest)
}

impl Run {
    /// How many whole numbers come before the first with decimals.
    pub fn lead(&self) -> usize {
        self.numbers.iter().position(|number| number.has_decimals).unwrap_or(0)
    }
}

impl Line {
    pub fn new(text: &str) -> Self {
        let (mut line, mut run, mut units) = (Self::default(), Run::default(), Vec::new());
        for word in words(text) {
            if let Some((number, unit)) = number(&word) {
                run.numbers.push(number);
                units.extend(unit);
            } else if let Some(unit) = unit_named(&word).filter(|_| !run.numbers.is_empty()) {
                units.push(unit);
            } else if !without_axis(&word).is_empty() {
                line.has_words = true;
                line.has_garbled_number |= word.contains('.') && word.contains(|c: char| c.is_ascii_digit());
                line.runs.push(std::mem::replace(&mut run, Run { numbers: Vec::new(), follows_word: true }));
            }
        }
        line.runs.push(run);
        line.runs.retain(|run| !run.numbers.is_empty());
        // One "in" is English.
        line.unit = units.get(1).copied();
        line
    }

    pub fn numbers(&self) -> impl Iterator<Item = Number> {
        self.runs.iter().flat_map(|run| run.numbers.iter().copied())
    }

    /// The runs that look like coordinates.
    pub fn pairs(&self) -> impl Iterator<Item = &Run> {
        self.runs.iter().filter(|run| run.numbers.iter().filter(|number| number.has_decimals).count() >= 2)
    }

    /// The run that holds its point, if any does.
    pub fn point(&self) -> Option<&Run> {
        let longest = || self.runs.iter().rev().max_by_key(|run| run.numbers.len());
        self.pairs().next().or_else(longest).filter(|run| run.numbers.len() >= 2)
    }
}

/// With a point for a decimal mark. A comma is one where something else sets the numbers apart.
fn words(text: &str) -> Vec<String> {
    let text = with_labels_apart(text).replace(['−', '–'], "-");
    let is_gap = |c: char| c.is_whitespace() || ";|\"'()[]{}=\u{1a}\u{feff}".contains(c);
    let parts = text.split(is_gap).map(|part| part.trim_matches(',')).filter(|part| !part.is_empty());
    let has_cells = text.contains([';', '\t', '"']);
    let parts: Vec<String> =
        parts.map(|part| if has_cells { without_thousands(part) } else { part.to_owned() }).collect();
    let with_points = || parts.iter().map(|part| part.replace(',', "."));
    if with_points().filter(|part| number(part).is_some()).count() >= 2 && !parts.iter().any(|part| is_list(part)) {
        with_points().collect()
    } else {
        parts.iter().flat_map(|part| part.split(',')).filter(|word| !word.is_empty()).map(str::to_owned).collect()
    }
}

/// With a space for the mark that joins a label to its number, as in `GOTO/5.4` and `P1:5.4`.
fn with_labels_apart(text: &str) -> String {
    match text.split_once(['/', ':']) {
        Some((label, rest)) if label.trim_start().starts_with(char::is_alphabetic) && !label.trim().contains(' ') => {
            format!("{label} {rest}")
        }
        _ => text.to_owned(),
    }
}

/// Numbers with decimal points, and commas between them.
fn is_list(part: &str) -> bool {
    part.contains(',') && part.split(',').any(|word| word.contains('.') && number(word).is_some())
}

/// 1.234,5 and 1,234.5, where cells are not set apart by commas.
fn without_thousands(part: &str) -> String {
    let groups: Vec<&str> = part.trim_start_matches(['-', '+']).split(['.', ',']).collect();
    let is_digits = groups.iter().all(|group| !group.is_empty() && group.bytes().all(|byte| byte.is_ascii_digit()));
    let is_grouped = matches!(groups[..], [first, second, _] if first.len() <= 3 && second.len() == 3);
    if is_digits && is_grouped && part.contains('.') && part.contains(',') {
        part.replacen(['.', ','], "", 1)
    } else {
        part.to_owned()
    }
}

fn without_axis(word: &str) -> &str {
    word.strip_prefix(['X', 'Y', 'Z', 'x', 'y', 'z']).unwrap_or(word).trim_start_matches(':')
}

/// An axis may stand before it, as in X12.5, and a unit after it.
fn number(word: &str) -> Option<(Number, Option<f64>)> {
    let word = without_axis(word);
    let (digits, suffix) = word.split_at(word.trim_end_matches(char::is_alphabetic).len());
    let unit = if suffix.is_empty() { None } else { Some(unit_named(suffix)?) };
    // Fortran writes D for E, and some machines put the minus last.
    let respelled = || match digits.strip_suffix('-') {
        Some(size) => format!("-{size}"),
        None => digits.replace("D+", "e+").replace("D-", "e-"),
    };
    let value = digits.parse().or_else(|_| respelled().parse()).ok()?;
    Some((Number { value, has_decimals: digits.contains('.') }, unit))
}
