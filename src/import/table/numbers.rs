//! Numbers as any locale writes them. One that could be read two ways is never guessed at.

use crate::design::{Key, Kind, Units};

/// What the table as a whole shows about its decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Mark {
    comma_is_decimal: bool,
    point_is_decimal: bool,
}

/// The number at the start of a cell without its spaces and apostrophes between thousands, and the rest.
fn split(cell: &str) -> (String, &str) {
    let is_gap = |c: char| matches!(c, ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’');
    let (number, rest) = cell
        .split_at(cell.find(|c: char| !c.is_ascii_digit() && !"+-−.,".contains(c) && !is_gap(c)).unwrap_or(cell.len()));
    let number = number.trim_matches(is_gap);
    let is_grouped =
        number.split(is_gap).skip(1).all(|group| group.bytes().take_while(u8::is_ascii_digit).count() == 3);
    (if is_grouped { number.replace(is_gap, "") } else { number.to_owned() }, rest)
}

/// Whether `mark` could be what sets the thousands of a whole number apart.
fn could_group(number: &str, mark: char) -> bool {
    let mut groups = number.trim_start_matches(['+', '-', '−']).split(mark);
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && is_digits(first) && !first.starts_with('0'))
        && groups.all(|group| group.len() == 3 && is_digits(group))
}

impl Mark {
    pub fn of<'a>(cells: impl Iterator<Item = &'a str>, has_semicolons: bool) -> Self {
        let (mut commas, mut points) = (false, false);
        for (number, _) in cells.map(split) {
            let last = number
                .rfind([',', '.'])
                .map(|at| char::from(number.as_bytes()[at]))
                .filter(|&mark| !could_group(&number, mark));
            (commas, points) = (commas || last == Some(','), points || last == Some('.'));
        }
        Self { comma_is_decimal: commas && !points, point_is_decimal: !commas && (points || !has_semicolons) }
    }

    /// The cell as it would be typed after a flag.
    pub fn read(self, cell: &str, key: Key) -> Result<String, String> {
        let (number, rest) = split(cell);
        let Some(at) = number.rfind([',', '.']) else { return Ok(number + rest) };
        let (mark, other) = if number.as_bytes()[at] == b',' { (',', '.') } else { ('.', ',') };
        let (whole, decimal) =
            (number.replace(mark, ""), format!("{}.{}", number[..at].replace(other, ""), &number[at + 1..]));
        if !could_group(&number, mark) {
            let is_sound = !number[..at].contains([',', '.']) || could_group(&number[..at], other);
            return if is_sound {
                Ok(decimal + rest)
            } else {
                Err(format!("{key} = {cell}: write one number, with one decimal mark"))
            };
        }
        let largest = match key.kind() {
            Kind::Number { range, quantity, .. } => {
                range.1 * (quantity.unit(Units::Mm).size / quantity.unit(Units::Inch).size).max(1.0)
            }
            _ => f64::MAX,
        };
        if number[..at].contains(mark) {
            Ok(whole + rest)
        } else if (if mark == ',' { self.comma_is_decimal } else { self.point_is_decimal })
            || whole.parse::<f64>().is_ok_and(|whole| whole.abs() > largest)
        {
            Ok(decimal + rest)
        } else {
            Err(format!(
                "{key} = {cell} could be read two ways, as {decimal} or as {whole}; \
                 write {whole}, or add a fourth decimal"
            ))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_read_the_one_way_that_it_can_be() {
        for (others, cell, key, read) in [
            ("", "2,5", Key::Torque, Some("2.5")),
            ("", "1.234,5 N·m", Key::Torque, Some("1234.5N·m")),
            ("", "1,234,567", Key::Torque, Some("1234567")),
            ("", "2\u{a0}400", Key::Torque, Some("2400")),
            ("", "0,125", Key::Torque, Some("0.125")),
            ("", "1,157", Key::Dedendum, Some("1.157")),
            ("", "1,5E+03", Key::Torque, Some("1.5E+03")),
            ("2,5", "2,400", Key::Torque, Some("2.400")),
            ("2.5", "2.400", Key::Torque, Some("2.400")),
            ("", "2,400", Key::Torque, None),
            ("2.5", "2,400", Key::Torque, None),
            ("2,5", "2.400", Key::Torque, None),
            ("", "1,2,3", Key::Torque, None),
        ] {
            assert_eq!(Mark::of([others, cell].into_iter(), true).read(cell, key).ok().as_deref(), read, "{cell}");
        }
    }
}
