//! Lists of points, with whatever headers, numbering, separators and decimal marks they have.

use kurbo::Point;

use super::Profile;
use crate::design::Quantity;

/// The words of a line. A comma is a decimal mark where something else sets the numbers apart.
fn words(line: &str) -> Vec<String> {
    let line = line.split_once("AddNewPointCoord(").map_or(line, |(_, rest)| rest.trim_end_matches(')'));
    let line = line.split(['#', '!']).next().unwrap_or_default().trim().trim_matches(['(', ')', '[', ']', ',']);
    let is_gap = |c: char| c.is_whitespace() || matches!(c, ';' | '|' | '"');
    let has_decimal_commas = line.contains(is_gap) && !line.contains('.') && !line.contains(", ");
    let parts = line
        .split(|c: char| is_gap(c) || (c == ',' && !has_decimal_commas))
        .map(|word| word.trim_matches(','))
        .filter(|word| !word.is_empty());
    parts.map(|word| word.replace(',', ".").replace('−', "-")).collect()
}

fn unit_named(word: &str) -> Option<f64> {
    Quantity::Length.unit_named(word.trim_matches(['(', ')', '[', ']'])).map(|unit| unit.size)
}

pub(super) fn parse(text: &str) -> Result<Profile, String> {
    let (mut rows, mut unit, mut named) = (Vec::<Vec<f64>>::new(), None, None);
    for line in text.lines() {
        let words = words(line);
        let mut number = |word: &String| {
            // An axis may stand before a number, as in X12.5, and a unit after it.
            let word = word.trim_start_matches(['X', 'Y', 'Z', 'x', 'y', 'z', '=']);
            let (digits, suffix) = word.split_at(word.trim_end_matches(char::is_alphabetic).len());
            let value = digits.parse::<f64>().ok().filter(|_| suffix.is_empty() || unit_named(suffix).is_some());
            unit = unit.or(value.and_then(|_| unit_named(suffix).filter(|_| !suffix.is_empty())));
            value
        };
        let numbers: Vec<f64> = words.iter().filter_map(&mut number).collect();
        if numbers.len() >= 2 && words.len() <= numbers.len() + 2 {
            rows.push(numbers);
        } else if rows.is_empty() {
            if words.iter().any(|word| ["theta", "phi", "θ"].iter().any(|angle| word.to_lowercase().starts_with(angle)))
            {
                return Err("its points are polar; give them as x y".to_owned());
            }
            unit = unit.or(line
                .rsplit(|c: char| !c.is_alphabetic())
                .filter(|word| !word.is_empty())
                .take(1)
                .find_map(unit_named));
            let column = |axis: char| {
                words
                    .iter()
                    .position(|word| word.to_lowercase().split(['_', '(', '[']).next() == Some(&axis.to_string()))
            };
            named = named.or(column('x').zip(column('y')).map(|(x, y)| y < x));
        }
    }
    let mut counts: Vec<usize> = rows.iter().map(Vec::len).collect();
    counts.sort_unstable();
    let Some(&width) = counts.get(counts.len() / 2) else { return Ok(Profile::default()) };
    if counts.iter().filter(|&&count| count != width).count() > 2 + counts.len() / 20 {
        return Err("its lines have different counts of numbers; give each point as x y or x y z".to_owned());
    }
    rows.retain(|row| row.len() == width);

    // Numbering is whole, and the height is level. What is left is x and y.
    let range = |column: usize| {
        rows.iter().map(|row| row[column]).fold(f64::MIN, f64::max)
            - rows.iter().map(|row| row[column]).fold(f64::MAX, f64::min)
    };
    let mut columns: Vec<usize> =
        (0..width).filter(|&column| width == 2 || rows.iter().any(|row| row[column].fract() != 0.0)).collect();
    if columns.len() > 3 && columns.iter().take(3).all(|&column| range(column) >= 0.05 * range(columns[0])) {
        return Err("it has more than one set of coordinates; keep only the measured x, y and z".to_owned());
    }
    if columns.len() < 2 {
        columns = (0..width).filter(|_| width <= 3).collect();
    }
    if let Some(&level) =
        columns.iter().take(3).rev().min_by(|&&a, &&b| range(a).total_cmp(&range(b))).filter(|_| columns.len() > 2)
    {
        if columns.iter().take(3).all(|&column| range(level) >= 0.05 * range(column)) {
            return Err("its points are not in one plane; give one transverse section".to_owned());
        }
        columns.retain(|&column| column != level);
    }
    let &[x, y, ..] = &columns[..] else {
        return Err("its columns of x and y cannot be told; with decimal commas, set the numbers apart by semicolons"
            .to_owned());
    };
    let (x, y) = if named == Some(true) { (y, x) } else { (x, y) };
    let cloud: Vec<Point> = rows.iter().map(|row| Point::new(row[x], row[y])).collect();
    super::check_numbers(cloud.iter())?;
    Ok(Profile { chains: Vec::new(), cloud, unit })
}
