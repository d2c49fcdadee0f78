//! Lists of points, with whatever headers, labels, remarks, separators and decimal marks they have.
//! A line of numbers is either read or named.

mod columns;
mod header;
mod line;

use rayon::prelude::*;

use self::columns::Rows;
use self::header::Header;
use self::line::{Line, Run, split_comment, with_minus_signs};
use super::contents::{Profile, listed};
use crate::text;

/// In a CATIA macro, only the lines with this are points.
const MACRO_POINT: &str = "AddNewPointCoord(";

pub(super) fn parse(text: &str) -> Result<Profile, String> {
    let text = &*with_minus_signs(text);
    let is_macro = text.contains(MACRO_POINT);
    let in_macro = |line| str::split_once(line, MACRO_POINT).map_or("", |(_, rest)| rest);
    let texts: Vec<&str> = text.lines().map(|line| if is_macro { in_macro(line) } else { line }).collect();
    let mut lines: Vec<Line> = texts.par_iter().map(|text| Line::new(split_comment(text).0)).collect();
    if lines.iter().all(|line| line.point().is_none()) {
        // Words stand between the coordinates.
        lines
            .iter_mut()
            .for_each(|line| line.runs = vec![Run { numbers: line.numbers().collect(), follows_word: true }]);
    }
    let layout = Layout::of(&lines);
    let rows: Vec<Option<Vec<f64>>> = lines.iter().map(|line| layout.row(line)).collect();
    let first = rows.iter().position(Option::is_some).unwrap_or(rows.len());
    let count = rows.iter().flatten().count();

    let is_unread = |&i: &usize| rows[i].is_none() && has_numbers(&lines[i], i > first || count == 0, count);
    let unread: Vec<usize> = (0..lines.len()).filter(is_unread).collect();
    let unlike = unread.iter().filter(|&&i| i > first && lines[i].point().is_some()).count();
    if unlike > 2 + count / 20 {
        let advice = "give each point as x y or x y z";
        return Err(format!("its lines have different counts of numbers ({}); {advice}", named(&unread, &texts)));
    }
    let header = Header::new(&texts[..first]);
    if header.is_polar && count > 0 {
        return Err("its points are polar; give them as x y".to_owned());
    }
    let sample = (0..rows.len()).filter_map(|i| Some((texts[i], rows[i].as_deref()?))).nth(count / 2);
    let mut profile = match sample {
        Some((text, numbers)) => {
            let columns = header.columns(text, numbers);
            Rows(rows.iter().flatten().map(Vec::as_slice).collect()).profile(columns)?
        }
        None => Profile::default(),
    };
    profile.unit = header.unit.or(lines.iter().find_map(|line| line.unit));

    let is_commented_out =
        |&i: &usize| rows[i].is_none() && Line::new(split_comment(texts[i]).1).pairs().next().is_some();
    let has_second_point = |&i: &usize| rows[i].is_some() && lines[i].pairs().nth(1).is_some();
    for (what, lines) in [
        ("numbers that make no point like the others are not checked", unread),
        ("points in comments are not checked", (0..lines.len()).filter(is_commented_out).collect()),
        ("only the first point of a line is checked", (0..lines.len()).filter(has_second_point).collect()),
    ] {
        profile.warnings.extend((!lines.is_empty()).then(|| format!("{what}: {}", named(&lines, &texts))));
    }
    Ok(profile)
}

/// How most lines give their numbers.
struct Layout {
    width: usize,
    /// How many whole numbers come first, as numbering.
    lead: usize,
}

impl Layout {
    fn of(lines: &[Line]) -> Self {
        let ranked = |measure: fn(&Run) -> usize, share: usize| {
            let mut all: Vec<usize> = lines.iter().filter_map(Line::point).map(measure).collect();
            all.sort_unstable();
            all.get(all.len() / share).copied().unwrap_or(0)
        };
        let lead = ranked(Run::lead, 2);
        // Many lines may have a remark that starts with a number, so with no numbering the short lines count.
        Self { width: ranked(|run| run.numbers.len(), if lead == 0 { 20 } else { 2 }), lead }
    }

    /// More numbers than usual are the end of a label, as in `Point 12`, or the start of a remark.
    fn row(&self, line: &Line) -> Option<Vec<f64>> {
        let run = line.point()?;
        let spare = run.numbers.len().checked_sub(self.width)?;
        let of_label = run.lead().saturating_sub(self.lead).min(spare);
        let numbers = run.numbers[of_label..][..self.width].iter().map(|number| number.value);
        (of_label == 0 || run.follows_word).then(|| numbers.collect())
    }
}

/// Whether a line that is no point might have been meant for one. A title may have a number, as `Tooth 3` does, and
/// a list may start with the `count` of its points.
fn has_numbers(line: &Line, is_among_points: bool, count: usize) -> bool {
    match line.numbers().collect::<Vec<_>>()[..] {
        [] => line.has_garbled_number && is_among_points,
        [one] if line.has_words => is_among_points && (one.has_decimals || line.has_garbled_number),
        [one] => one.value != count as f64,
        _ => true,
    }
}

fn named(lines: &[usize], texts: &[&str]) -> String {
    let first = lines.first().map(|&i| text::shortened(texts[i].trim(), 40)).unwrap_or_default();
    let numbers = listed(lines.iter().map(|i| i + 1));
    if lines.len() == 1 {
        format!("line {numbers}, \"{first}\"")
    } else {
        format!("lines {numbers}, the first \"{first}\"")
    }
}
