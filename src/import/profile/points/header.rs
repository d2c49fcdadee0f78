//! What the lines above the points say of them.

use super::line::{Line, split_comment, unit_named};

#[derive(Debug, Default)]
pub(super) struct Header<'a> {
    /// In mm.
    pub unit: Option<f64>,
    pub is_polar: bool,
    /// The last line that names x and y.
    names: Option<&'a str>,
}

fn words(text: &str) -> impl DoubleEndedIterator<Item = String> {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(str::to_lowercase)
}

fn has_word(text: &str, wanted: &[&str]) -> bool {
    words(text).any(|word| wanted.contains(&word.as_str()))
}

/// Apart from units that stand alone, as in `x (mm) y (mm)`.
fn cells(text: &str) -> Vec<&str> {
    match ['\t', ';', '|', ','].into_iter().find(|&mark| text.contains(mark)) {
        Some(mark) => text.split(mark).collect(),
        None => text.split_whitespace().filter(|word| !word.starts_with(['(', '['])).collect(),
    }
}

impl<'a> Header<'a> {
    pub fn new(lines: &[&'a str]) -> Self {
        let mut header = Self::default();
        for &line in lines {
            let in_brackets = line.split(['(', '[']).skip(1).filter_map(|rest| words(rest).next());
            header.unit = header.unit.or(in_brackets.chain(words(line).next_back()).find_map(|word| unit_named(&word)));
            if has_word(line, &["x"]) && has_word(line, &["y"]) {
                let (data, comment) = split_comment(line);
                header.names = Some(if has_word(data, &["y"]) || !data.is_empty() { line } else { comment });
            }
        }
        let last = lines.iter().rfind(|line| words(line).next().is_some()).copied().unwrap_or_default();
        let has_radius_and_angle = has_word(last, &["r", "radius"]) && has_word(last, &["angle", "winkel", "deg"]);
        let has_angle = has_radius_and_angle || has_word(last, &["theta", "phi", "θ", "φ"]);
        header.is_polar = has_angle && header.names.is_none() && Line::new(last).runs.is_empty();
        header
    }

    /// Where x, y and any z are among the `numbers` of the line `sample`, if each is named once and stands over one.
    pub fn columns(&self, sample: &str, numbers: &[f64]) -> Option<Vec<usize>> {
        let (names, cells) = (cells(self.names?), cells(sample));
        let value = |cell: &str| {
            let line = Line::new(&cell.replace(',', "."));
            line.numbers().next().filter(|_| !line.has_words).map(|number| number.value)
        };
        let column = |axis: &str| {
            let named: Vec<usize> = (0..names.len()).filter(|&i| has_word(names[i], &[axis])).collect();
            let &[cell] = &named[..] else { return None };
            let wanted = value(cells.get(cell)?)?;
            let before = cells[..cell].iter().rev().filter(|cell| !cell.trim().is_empty());
            let place = before.take_while(|cell| value(cell).is_some()).count();
            (numbers.get(place) == Some(&wanted)).then_some(place)
        };
        let columns: Vec<usize> = [column("x")?, column("y")?].into_iter().chain(column("z")).collect();
        (columns[0] != columns[1] && names.len() + 1 >= numbers.len()).then_some(columns)
    }
}
