//! CSV and its like.

use csv::StringRecord;

use super::row::{Content, Row};
use super::sheet::{Builder, MOST_COLUMNS, Sheet, shown};

/// From the least likely to the most.
pub(in crate::import) const DELIMITERS: [u8; 4] = *b"|\t;,";

/// Programs write `="000123"` so that Excel keeps the zeros.
fn unwrapped(text: &str) -> &str {
    let inside = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    inside.filter(|inside| !inside.contains('"')).unwrap_or(text)
}

fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    let (mut record, mut number) = (StringRecord::new(), 0);
    let next = move || {
        reader.read_record(&mut record).ok().filter(|&is_read| is_read)?;
        // The reader skips empty lines, but a spreadsheet counts them.
        let start = record.position().map_or(0, |position| position.byte() as usize);
        number += 1 + text.as_bytes()[start..].iter().take_while(|&&byte| byte == b'\n').count();
        let cells = record.iter().enumerate().take(MOST_COLUMNS);
        Some(Row::new(number, cells.filter_map(|(at, text)| Some((at, shown(unwrapped(text), Content::Text, false)?)))))
    };
    std::iter::from_fn(next).flatten()
}

/// Enough of `text` to tell whether this is its delimiter.
pub(in crate::import) fn first_rows(text: &str, delimiter: u8, count: usize) -> Vec<Row> {
    rows(text, delimiter).take(count).collect()
}

pub(in crate::import) fn delimited(text: String, delimiter: u8) -> Result<Sheet, String> {
    // An open quote swallows the rest of the file, and this line with it.
    const LAST: &str = "\u{0}end";
    let text = text + "\n" + LAST;
    let mut builder = Builder::default();
    rows(&text, delimiter).try_for_each(|row| builder.add(Some(row)))?;
    match builder.sheet.rows.pop() {
        Some(last) if last.text(0) != LAST => Err(format!("row {}: a quote is opened and never closed", last.number)),
        _ => builder.finish(),
    }
}

/// A table that is lined up with spaces, with tabs in their place. `None` unless every line has as
/// many cells, since an empty one would shift the rest.
pub(in crate::import) fn with_tabs(text: &str) -> Option<String> {
    let split_at = |gap: &str| {
        let cells = |line| str::split(line, gap).map(str::trim).filter(|cell| !cell.is_empty()).collect::<Vec<_>>();
        let mut counts = text.lines().map(|line| cells(line).len()).filter(|&count| count > 0);
        let count = counts.next().filter(|&count| count > 1)?;
        counts.all(|other| other == count).then(|| text.lines().map(|line| cells(line).join("\t") + "\n").collect())
    };
    split_at("  ").or_else(|| split_at(" "))
}
