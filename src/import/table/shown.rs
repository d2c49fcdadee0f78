//! A cell's value as it would be typed: with all the digits that it holds, and the unit that it shows.

use std::borrow::Cow;

use super::axes::quoted;
use super::grid::{Cell, Content, plain};
use super::meaning::Meaning;
use super::numbers::Mark;
use crate::design::{self, Amount, Quantity};

/// What people put in a cell to say that it is empty.
const BLANKS: [&str; 11] = ["-", "–", "—", "--", "---", "/", "./.", "n/a", "n.a.", "k.a.", "entfällt"];

/// What they put there for "as above".
const DITTOS: [&str; 14] = [",", ",,", "\"", "''", "〃", "„", "“", "”", "-\"-", "do.", "ditto", "dito", "dto.", "idem"];

pub(super) fn is_blank(cell: Cell<'_>) -> bool {
    cell.content == Content::Text && BLANKS.iter().any(|blank| blank.eq_ignore_ascii_case(cell.text))
}

/// The first number in a text, as it is shown.
struct Numeral<'a> {
    before: &'a str,
    digits: &'a str,
    after: &'a str,
}

impl<'a> Numeral<'a> {
    fn of(text: &'a str) -> Option<Self> {
        let first = text.find(|c: char| c.is_ascii_digit())?;
        let start = if [".", ",", "-.", "-,"].contains(&&text[..first]) { first - 1 } else { first };
        let run = text[start..].find(|c: char| !c.is_ascii_digit() && !".,'’\u{a0}\u{202f}".contains(c));
        let digits = text[start..][..run.unwrap_or(text.len() - start)].trim_end_matches(|c: char| !c.is_ascii_digit());
        Some(Self { before: &text[..start], digits, after: &text[start + digits.len()..] })
    }

    fn decimals(&self) -> i32 {
        self.digits.rfind(['.', ',']).map_or(0, |mark| self.digits.len() - mark - 1) as i32
    }

    /// Whether this is `value` rounded, with its last mark for decimals or for thousands.
    fn shows(&self, value: f64) -> bool {
        let is_shown = |decimals: i32| (value.abs() * 10f64.powi(decimals) - run_together(self.digits)).abs() < 0.5001;
        is_shown(self.decimals()) || is_shown(0) || self.digits.parse() == Ok(value.abs())
    }
}

fn run_together(text: &str) -> f64 {
    text.replace(|c: char| !c.is_ascii_digit(), "").parse().unwrap_or(f64::NAN)
}

/// Why `cell` has no value at all, if it has none. `name` is like `B4`.
pub(super) fn fault(cell: Cell<'_>, name: impl Fn() -> String) -> Option<String> {
    match cell.content {
        Content::Uncomputed => Some(format!(
            "the formula in cell {} was never computed; open the workbook in a spreadsheet program, recalculate it \
             and save it",
            name()
        )),
        Content::Error => Some(format!("cell {} holds the error {}; mend its formula", name(), quoted(cell.text))),
        _ => None,
    }
}

pub(super) fn refuse_ditto(cell: Cell<'_>) -> Result<(), String> {
    if DITTOS.iter().any(|ditto| ditto.eq_ignore_ascii_case(cell.text)) {
        return Err(format!(
            "{} is a ditto mark, but no cell repeats the one above; write the value",
            quoted(cell.text)
        ));
    }
    Ok(())
}

/// The value of a cell that is not free text.
pub(super) fn typed(cell: Cell<'_>, meaning: Meaning, mark: Mark) -> Result<String, String> {
    refuse_ditto(cell)?;
    let differs = |held: f64| {
        format!("this cell shows {} but holds {}; give it a plain number format", quoted(cell.text), plain(held))
    };
    match cell.content {
        Content::Number(value) => number(cell.text, value).ok_or_else(|| differs(value)),
        Content::Date => Err(format!(
            "the spreadsheet has made a date, {}, of what was typed here; format the cell as a number and type it again",
            cell.text
        )),
        Content::Hours(hours) => match Amount::parse(Quantity::Angle, cell.text).map(|amount| amount.number) {
            Ok(degrees) if (degrees - hours).abs() < 1.0 / 60.0 => Ok(format!("{}°", plain(hours))),
            Ok(_) => Err(differs(hours)),
            Err(_) => Ok(cell.text.to_owned()),
        },
        _ if meaning.is_numeric() => mark.read(cell.text, meaning),
        _ => Ok(cell.text.to_owned()),
    }
}

/// `None` if the format makes another number of it.
fn number(shown: &str, value: f64) -> Option<String> {
    let Some(numeral) = Numeral::of(shown) else { return (value == 0.0).then(|| plain(value)) };
    let is_no_unit = |c: char| c.is_whitespace() || "+-−()$€£".contains(c);
    let (before, after) = (numeral.before.trim_matches(is_no_unit), numeral.after.trim_end_matches(is_no_unit));
    if numeral.after.starts_with(['E', 'e']) && numeral.after[1..].starts_with(['+', '-']) {
        Some(plain(value))
    } else if design::has_fraction(shown) {
        let is_exact = Amount::parse(Quantity::Length, shown).is_ok_and(|amount| amount.number == value);
        let unit = shown.rsplit(|c: char| c.is_ascii_digit()).next().unwrap_or_default();
        Some(if is_exact { shown.to_owned() } else { plain(value) + unit })
    } else if after.trim() == "%" && numeral.shows(value * 100.0) {
        Some(plain(value * 100.0) + "%")
    } else if numeral.shows(value) {
        Some(format!("{before}{}{after}", plain(value)))
    } else {
        // 1530 in the format 00°00' is shown as its author means it.
        (run_together(shown) == value.abs()).then(|| shown.to_owned())
    }
}

/// How far a number may lie from the one that `cell` shows, and still be rounded to it.
pub(super) fn rounding(cell: Cell<'_>) -> f64 {
    let Some(numeral) = Numeral::of(cell.text) else { return 0.0 };
    let has_minutes = numeral.after.contains(['°', 'º']) && numeral.after.contains(|c: char| c.is_ascii_digit());
    match numeral.decimals() {
        _ if design::has_fraction(cell.text) => 1.0 / 128.0,
        _ if has_minutes => 1.0 / 120.0,
        decimals => 0.5 / 10f64.powi(decimals),
    }
}

/// For the summary: as it is shown where that loses no digit, as in `000123`.
pub(super) fn carried(cell: Cell<'_>) -> Cow<'_, str> {
    let is_shown_whole = |value: f64| {
        cell.text.parse() == Ok(value) || run_together(cell.text) == value && !cell.text.contains([',', '.'])
    };
    match cell.content {
        Content::Number(value) if !is_shown_whole(value) => plain(value).into(),
        Content::Uncomputed => "".into(),
        _ => cell.text.into(),
    }
}

/// Whether `cell` is a number of any kind, and not just text that starts with a digit.
pub(super) fn is_number(cell: Cell<'_>) -> bool {
    let is_amount = |text: &str| Quantity::ALL.into_iter().any(|quantity| Amount::parse(quantity, text).is_ok());
    let is_pair = |(first, second): (&str, &str)| is_amount(first) && is_amount(second);
    match cell.content {
        Content::Number(_) | Content::Hours(_) | Content::Uncomputed => true,
        Content::Date | Content::Error => false,
        Content::Text => {
            cell.is_numeric()
                && (Numeral::of(cell.text).is_some_and(|it| it.after.is_empty() && it.digits.matches('.').count() < 2)
                    || is_amount(cell.text)
                    || cell.text.split_once(['x', 'X', '×', '/', ':', '~']).is_some_and(is_pair)
                    || cell.text.contains('°'))
        }
    }
}
