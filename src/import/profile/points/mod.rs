//! Lists of points, with whatever headers, labels, remarks, separators and decimal marks they have.
//! A line of numbers is either read or named.

mod columns;
mod header;
mod line;
mod table;

use self::columns::Rows;
use self::header::Header;
use self::line::{Line, Run, split_comment, with_minus_signs};
use self::table::Table;
use super::contents::{Profile, listed};
use crate::text;

/// In a CATIA macro, only the lines with this are points.
const MACRO_POINT: &str = "AddNewPointCoord(";

pub(super) fn parse(text: &str) -> Result<Profile, String> {
    let text = &*with_minus_signs(text);
    let is_macro = text.contains(MACRO_POINT);
    let in_macro = |line| str::split_once(line, MACRO_POINT).map_or("", |(_, rest)| rest);
    let texts = || text.lines().map(|line| if is_macro { in_macro(line) } else { line });
    let (table, read): (_, fn(&str) -> Line) = match Table::new(texts(), in_runs) {
        Some(table) => (table, in_runs),
        None => (Table::new(texts(), across_words).unwrap_or_default(), across_words),
    };
    let is_row = |i: usize| table.is_row.get(i) == Some(&true);
    let (first, count) = ((0..).zip(texts()).take_while(|&(i, _)| !is_row(i)).count(), table.row_count());
    let numbered = |wanted: &dyn Fn(usize, &str) -> bool| -> Vec<(usize, &str)> {
        texts().enumerate().filter(|&(i, text)| wanted(i, text)).collect()
    };

    let unread = numbered(&|i, text| !is_row(i) && has_numbers(&read(text), i > first || count == 0, count));
    let unlike = unread.iter().filter(|&&(i, text)| i > first && read(text).point().is_some()).count();
    if unlike > 2 + count / 20 {
        let advice = "give each point as x y or x y z";
        return Err(format!("its lines have different counts of numbers ({}); {advice}", named(&unread)));
    }
    let header = Header::new(&texts().take(first).collect::<Vec<_>>());
    if header.is_polar && count > 0 {
        return Err("its points are polar; give them as x y".to_owned());
    }
    let mut profile = match texts().enumerate().filter(|&(i, _)| is_row(i)).nth(count / 2) {
        Some((_, sample)) => {
            let numbers = &table.numbers[count / 2 * table.width..][..table.width];
            Rows { numbers: &table.numbers, width: table.width }.profile(header.columns(sample, numbers))?
        }
        None => Profile::default(),
    };
    profile.unit = header.unit.or(table.unit);

    let commented_out = numbered(&|i, text| !is_row(i) && Line::new(split_comment(text).1).pairs().next().is_some());
    for (what, lines) in [
        ("numbers that make no point like the others are not checked", unread),
        ("points in comments are not checked", commented_out),
        ("only the first point of a line is checked", numbered(&|i, _| table.crowded.binary_search(&i).is_ok())),
    ] {
        profile.warnings.extend((!lines.is_empty()).then(|| format!("{what}: {}", named(&lines))));
    }
    Ok(profile)
}

fn in_runs(text: &str) -> Line {
    Line::new(split_comment(text).0)
}

/// For a list in which words stand between the coordinates.
fn across_words(text: &str) -> Line {
    let line = in_runs(text);
    Line { runs: vec![Run { numbers: line.numbers().collect(), follows_word: true }], ..line }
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

fn named(lines: &[(usize, &str)]) -> String {
    let first = lines.first().map(|(_, line)| text::shortened(line.trim(), 40)).unwrap_or_default();
    let numbers = listed(lines.iter().map(|(i, _)| i + 1));
    if lines.len() == 1 {
        format!("line {numbers}, \"{first}\"")
    } else {
        format!("lines {numbers}, the first \"{first}\"")
    }
}
