//! Which cells of a file are the table: the delimiter of a text, or the sheet of a workbook.

use super::axes::quoted;
use super::grid::{self, DELIMITERS, Sheet};
use super::header::Lexicon;
use super::layout::{Labels, Promise, SEARCHED};
use crate::text;

#[derive(Debug)]
pub(super) struct Source {
    pub sheet: Sheet,
    /// A workbook has none.
    pub delimiter: Option<u8>,
    pub notices: Vec<String>,
}

impl Source {
    pub fn new(bytes: &[u8], wanted: Option<&str>, lexicon: &Lexicon) -> Result<Self, String> {
        match (grid::workbook(bytes), wanted) {
            (Some(sheets), Some(name)) => named(sheets?, name),
            (Some(sheets), None) => likeliest(sheets?, lexicon),
            (None, Some(name)) => Err(format!(
                "this is no workbook, so it has no sheet {}; for the size of the drawings, give --paper",
                quoted(name)
            )),
            (None, None) => delimited(bytes, lexicon),
        }
    }

    fn of_sheet(sheet: Sheet) -> Self {
        Self { notices: sheet.doubt.iter().cloned().collect(), sheet, delimiter: None }
    }
}

fn delimited(bytes: &[u8], lexicon: &Lexicon) -> Result<Source, String> {
    let decoded = text::decode(bytes);
    if decoded.text.trim_start().starts_with('<')
        && decoded.text.trim_end().ends_with('>')
        && decoded.text.contains("</")
    {
        return Err("this is a web page or XML; open it in a spreadsheet program, and save it as xlsx".to_owned());
    }
    let promise = |&delimiter: &u8| {
        let rows = grid::first_rows(&decoded.text, delimiter, SEARCHED);
        (Promise::of(&rows, lexicon), rows.iter().map(|row| Labels::of_row(row, lexicon).count()).max())
    };
    // A delimiter that never occurs cannot beat a plain header, and trying it reads every line as one long label.
    let present: Vec<u8> = DELIMITERS.into_iter().filter(|it| decoded.text.as_bytes().contains(it)).collect();
    let likeliest = match present[..] {
        [only] if promise(&only) >= (Promise::Teeth, Some(2)) => only,
        _ => DELIMITERS.into_iter().max_by_key(promise).unwrap_or(b','),
    };
    let notices = decoded.doubt().into_iter().collect();
    let (text, delimiter) =
        match (promise(&likeliest).0 == Promise::Nothing).then(|| grid::with_tabs(&decoded.text)).flatten() {
            Some(text) => (text, b'\t'),
            None => (decoded.text, likeliest),
        };
    Ok(Source { sheet: grid::delimited(text, delimiter)?, delimiter: Some(delimiter), notices })
}

fn named(mut sheets: Vec<Sheet>, name: &str) -> Result<Source, String> {
    // `A4!`, as a formula writes it, is a sheet and no size of paper.
    let is_like = |sheet: &Sheet| sheet.name.trim().to_lowercase() == name.trim_end_matches('!').trim().to_lowercase();
    match sheets.iter().position(|sheet| sheet.name == name).or_else(|| sheets.iter().position(is_like)) {
        Some(index) => Ok(Source::of_sheet(sheets.swap_remove(index))),
        None => Err(format!("there is no sheet {}; the sheets are {}", quoted(name), names(sheets.iter()))),
    }
}

fn names<'a>(sheets: impl Iterator<Item = &'a Sheet>) -> String {
    sheets.map(|sheet| quoted(&sheet.name)).collect::<Vec<_>>().join(", ")
}

/// The first visible sheet of those that most plainly describe gears.
fn likeliest(mut sheets: Vec<Sheet>, lexicon: &Lexicon) -> Result<Source, String> {
    let promises: Vec<Promise> = sheets.iter().map(|sheet| Promise::of(&sheet.rows, lexicon)).collect();
    let of_gears = |index: &usize| promises[*index] >= Promise::Sizes;
    let (hidden, visible): (Vec<usize>, Vec<usize>) = (0..sheets.len()).partition(|&index| sheets[index].is_hidden);
    let best = visible.iter().copied().rev().max_by_key(|&index| promises[index]);
    let hidden = names(hidden.into_iter().filter(of_gears).map(|index| &sheets[index]));
    if !hidden.is_empty() && best.is_none_or(|index| promises[index] < Promise::OneSize) {
        return Err(format!("the gears are only on the hidden sheet {hidden}; show it, or name it with --sheet"));
    }
    let best = best.ok_or("this workbook has no visible sheet; name one with --sheet")?;
    let others = names(visible.into_iter().filter(|index| *index != best && of_gears(index)).map(|it| &sheets[it]));
    let mut source = Source::of_sheet(sheets.swap_remove(best));
    if !others.is_empty() {
        let read = quoted(&source.sheet.name);
        source.notices.push(format!("only the sheet {read} is read, and not {others}; choose one with --sheet"));
    }
    Ok(source)
}
