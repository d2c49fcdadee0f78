//! Excel's number formats (ECMA-376 part 1, 18.8.31), as far as they change what a reader sees.
//!
//! Thousands are not set apart and the decimal mark is a point, since both depend on the machine.

use calamine::{ExcelDateTime, ExcelDateTimeType};

use super::row::Content;
use super::sheet::Loose;
use crate::number;

#[derive(Clone, Debug, PartialEq)]
enum Token {
    Literal(String),
    /// `0`, `#` or `?`.
    Digit(char),
    Point,
    Comma,
    Percent,
    Slash,
    /// `General`, `@`, or an exponent: all the digits.
    General,
    /// A run of one of `y`, `m`, `d`, `h` and `s`. In brackets, hours run on past 24.
    Clock {
        letter: char,
        width: usize,
        runs_on: bool,
    },
}

/// Its sections are for positive numbers, negative ones, and zero.
#[derive(Clone, Debug, Default)]
pub(super) struct Format(Vec<Vec<Token>>);

/// All that matters of how a cell looks.
#[derive(Default)]
pub(super) struct Style {
    pub format: Format,
    pub is_struck: bool,
}

/// A number with the digits that a spreadsheet shows of it: `=1.1*50` is 55.
pub(in crate::import) fn plain(value: f64) -> String {
    let text = value.to_string();
    if text.len() < 16 {
        return text;
    }
    let rounded = format!("{value:.14e}").parse().unwrap_or(value).to_string();
    if rounded.len() < 13 { rounded } else { text }
}

fn tokens(code: &str) -> Vec<Vec<Token>> {
    let (mut sections, mut section, mut rest) = (Vec::new(), Vec::new(), code);
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let up_to = |end: char| after.split_once(end).unwrap_or((after, ""));
        let (next, after_next) = after.split_at(after.chars().next().map_or(0, char::len_utf8));
        let literal = |text: &str| Some(Token::Literal(text.to_owned()));
        let (token, left) = match first.to_ascii_lowercase() {
            ';' => {
                sections.push(std::mem::take(&mut section));
                (None, after)
            }
            '"' => (literal(up_to('"').0), up_to('"').1),
            '[' => (bracketed(up_to(']').0), up_to(']').1),
            '\\' => (literal(next), after_next),
            '_' | '*' => (None, after_next),
            '0' | '#' | '?' => (Some(Token::Digit(first)), after),
            '.' => (Some(Token::Point), after),
            ',' => (Some(Token::Comma), after),
            '%' => (Some(Token::Percent), after),
            '/' => (Some(Token::Slash), after),
            '@' => (Some(Token::General), after),
            'e' if next == "+" || next == "-" => (Some(Token::General), after_next),
            'g' if rest.get(..7).is_some_and(|word| word.eq_ignore_ascii_case("general")) => {
                (Some(Token::General), &rest[7..])
            }
            letter @ ('y' | 'm' | 'd' | 'h' | 's') => {
                let left = rest.trim_start_matches(|c: char| c.eq_ignore_ascii_case(&letter));
                (Some(Token::Clock { letter, width: rest.len() - left.len(), runs_on: false }), left)
            }
            _ => (literal(&rest[..first.len_utf8()]), after),
        };
        section.extend(token);
        rest = left;
    }
    sections.push(section);
    sections
}

/// Colours, conditions and currencies change no digit.
fn bracketed(inside: &str) -> Option<Token> {
    let is_hours = !inside.is_empty() && inside.chars().all(|c| c.eq_ignore_ascii_case(&'h'));
    is_hours.then_some(Token::Clock { letter: 'h', width: inside.len(), runs_on: true })
}

impl Format {
    pub fn new(code: &str) -> Self {
        Self(tokens(code))
    }

    /// One of those that a file names only by its number.
    pub fn built_in(id: usize) -> Self {
        Self::new(match id {
            1 | 3 | 5 | 6 | 37 | 38 | 41 | 42 => "0",
            2 | 4 | 7 | 8 | 39 | 40 | 43 | 44 => "0.00",
            9 => "0%",
            10 => "0.00%",
            12 | 13 => "# ?/?",
            14..=17 | 22 | 27..=31 | 34..=36 | 50..=58 => "yyyy-mm-dd",
            18 | 20 | 32 => "h:mm",
            19 | 21 | 33 | 45..=47 => "[h]:mm:ss",
            _ => "General",
        })
    }

    pub fn show(&self, value: f64, counts_from_1904: bool) -> Loose {
        let (sign, section) = match &self.0[..] {
            [only] if only[..] == [Token::General] => return Loose::new(plain(value), Content::Number(value)),
            [_, _, zero, ..] if value == 0.0 => ("", zero.as_slice()),
            [_, negative, ..] if value < 0.0 => ("", negative.as_slice()),
            [any, ..] => (if value < 0.0 { "-" } else { "" }, any.as_slice()),
            [] => return Loose::new(plain(value), Content::Number(value)),
        };
        let has = |letters: &str| {
            section.iter().any(|token| matches!(token, Token::Clock { letter, .. } if letters.contains(*letter)))
        };
        let has_digits = section.iter().any(|token| matches!(token, Token::Digit(_)));
        if has("hs") && !has("yd") {
            Loose::new(sign.to_owned() + &time(section, value.abs() * 24.0), Content::Hours(value * 24.0))
        } else if has("ymd") && !has_digits && (0.0..3e6).contains(&value) {
            let date = ExcelDateTime::new(value, ExcelDateTimeType::DateTime, counts_from_1904);
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            Loose::new(format!("{year}-{month:02}-{day:02}"), Content::Date)
        } else {
            let text = sign.to_owned() + digits(section, value.abs()).trim();
            Loose::new(if text.is_empty() { plain(value) } else { text }, Content::Number(value))
        }
    }
}

/// What a token shows where it has no job.
fn literal(token: &Token) -> String {
    match token {
        Token::Literal(text) => text.clone(),
        Token::Point => ".".to_owned(),
        Token::Percent => "%".to_owned(),
        Token::Slash => "/".to_owned(),
        Token::Clock { letter, width, .. } => letter.to_string().repeat(*width),
        Token::Digit(_) | Token::Comma | Token::General => String::new(),
    }
}

fn time(section: &[Token], hours: f64) -> String {
    let seconds = (hours * 3600.0).round() as u64;
    let part = |token: &Token| match *token {
        Token::Clock { letter: 'h', width, runs_on: true } => format!("{:0width$}", seconds / 3600),
        Token::Clock { letter: 'h', width, .. } => format!("{:0width$}", seconds / 3600 % 24),
        Token::Clock { letter: 'm', width, .. } => format!("{:0width$}", seconds / 60 % 60),
        Token::Clock { letter: 's', width, .. } => format!("{:0width$}", seconds % 60),
        _ => literal(token),
    };
    section.iter().map(part).collect()
}

fn digits(section: &[Token], size: f64) -> String {
    let is_numeral = |token: &Token| matches!(token, Token::Digit(_) | Token::General);
    let text_of = |tokens: &[Token]| tokens.iter().map(literal).collect::<String>();
    let (Some(first), Some(last)) = (section.iter().position(is_numeral), section.iter().rposition(is_numeral)) else {
        return text_of(section);
    };
    let first = if section[..first].ends_with(&[Token::Point]) { first - 1 } else { first };
    let (before, numeral, after) = (&section[..first], &section[first..=last], &section[last + 1..]);
    let thousands = after.iter().take_while(|token| **token == Token::Comma).count();
    let size = size * if section.contains(&Token::Percent) { 100.0 } else { 1.0 } / 1000f64.powi(thousands as i32);
    if numeral.contains(&Token::Slash) || after.starts_with(&[Token::Slash]) {
        let after = text_of(after);
        return text_of(before) + &fraction(size) + after.trim_start_matches(|c: char| c == '/' || c.is_ascii_digit());
    }
    let numeral = if numeral.contains(&Token::General) { plain(size) } else { placed(numeral, size) };
    text_of(before) + &numeral + &text_of(after)
}

/// A fraction of a ruler where that is exact, and else the decimal, which tells more.
fn fraction(size: f64) -> String {
    let (whole, part) = (size.trunc(), size.fract());
    match [2.0, 4.0, 8.0, 16.0, 32.0, 64.0].into_iter().find(|below| part > 0.0 && (part * below).fract() == 0.0) {
        Some(below) if whole == 0.0 => format!("{}/{below}", part * below),
        Some(below) => format!("{whole} {}/{below}", part * below),
        None => plain(size),
    }
}

/// The digits of `size` in their places, between which there may be text, as in `000-000`.
fn placed(numeral: &[Token], size: f64) -> String {
    let point = numeral.iter().position(|token| *token == Token::Point).unwrap_or(numeral.len());
    let (whole_places, decimal_places) = numeral.split_at(point);
    let count = |places: &[Token], marks: &str| {
        places.iter().filter(|token| matches!(token, Token::Digit(mark) if marks.contains(*mark))).count()
    };
    let fixed = number::fixed(size, count(decimal_places, "0#?").min(15));
    let (whole, decimals) = fixed.split_once('.').unwrap_or((&fixed, ""));
    let decimals = format!("{:0<1$}", decimals.trim_end_matches('0'), count(decimal_places, "0").min(15));
    let mut left = format!("{whole:0>0$}", count(whole_places, "0").min(30));

    let mut text = if decimals.is_empty() { decimals } else { format!(".{decimals}") };
    for token in whole_places.iter().skip(1).rev() {
        let shown = if let Token::Digit(_) = token { left.pop().map(String::from) } else { Some(literal(token)) };
        text.insert_str(0, &shown.unwrap_or_default());
    }
    left + &text
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As Excel shows them, but for the marks between thousands.
    #[test]
    fn numbers_are_shown_as_their_formats_say() {
        for (code, value, text) in [
            ("General", 1.1 * 50.0, "55"),
            ("000000", 123.0, "000123"),
            ("0.00", 1.1, "1.10"),
            ("0.0##", -2.5, "-2.5"),
            (".000", 0.75, "0.750"),
            ("#,##0.00", 1234.5, "1234.50"),
            ("\"G-\"00\\-000", 1234.0, "G-01-234"),
            ("0.00\" in\"", 1.25, "1.25 in"),
            ("0.0\\ \\m\\m", 30.0, "30.0 mm"),
            ("General\" mm\"", 2.5, "2.5 mm"),
            ("0%", 0.25, "25%"),
            ("0,\"k\"", 2400.0, "2k"),
            ("# ?/?", 1.25, "1 1/4"),
            ("# ??/16\\\"", 0.1875, "3/16\""),
            ("0.0_);[Red](0.0);\"-\"", -1.0, "(1.0)"),
            ("0.0_);[Red](0.0);\"-\"", 0.0, "-"),
            ("0\"°\"00\"'\"", 1530.0, "15°30'"),
            ("[h]\"°\"mm\"'\"", 30.5 / 24.0, "30°30'"),
            ("h:mm", 15.5 / 24.0, "15:30"),
            ("d-mmm", 46144.0, "2026-05-02"),
        ] {
            assert_eq!(Format::new(code).show(value, false).text, text, "{code}");
        }
    }
}
