//! Excel's binary workbooks: calamine's values, in the looks that `biff` finds.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{Data, Range, Reader, SheetType, SheetVisible};

use super::biff::{self, CellLooks, Looks, SheetLooks};
use super::format::Format;
use super::row::Content;
use super::sheet::{Builder, Loose, Sheet};
use super::xml::unreadable;

const UNSEEN: &str =
    "number formats, merged cells and hidden rows cannot be seen in this kind of workbook; save it as xlsx";

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    let mut book = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(unreadable)?;
    let listed = book.sheets_metadata().to_vec();
    let mut looks = biff::looks(bytes).filter(|looks| looks.sheets.len() == listed.len()).unwrap_or_default();
    let mut each_looks = std::mem::take(&mut looks.sheets).into_iter();
    let mut sheets = Vec::new();
    for listed in listed {
        let own_looks = each_looks.next();
        if listed.typ == SheetType::WorkSheet {
            let values = book.worksheet_range(&listed.name).map_err(unreadable)?;
            let mut builder = Builder::new(listed.name, listed.visible != SheetVisible::Visible);
            builder.sheet.doubt = own_looks.is_none().then(|| UNSEEN.to_owned());
            sheets.push(sheet(builder, &values, &looks, own_looks.unwrap_or_default())?);
        }
    }
    Ok(sheets)
}

fn sheet(mut builder: Builder, values: &Range<Data>, book: &Looks, looks: SheetLooks) -> Result<Sheet, String> {
    let (top, left) = values.start().unwrap_or_default();
    let used = values.used_cells().map(|(row, column, _)| (top as usize + row, left as usize + column));
    let mut rows: BTreeMap<usize, BTreeMap<usize, Loose>> = BTreeMap::new();
    // To calamine, a formula with no value is no cell.
    for (row, column) in used.chain(looks.cells.iter().filter(|(_, cell)| cell.is_formula).map(|(&place, _)| place)) {
        let data = values.get_value((row as u32, column as u32)).unwrap_or(&Data::Empty);
        rows.entry(row).or_default().insert(column, shown(data, looks.cells.get(&(row, column)), book));
    }
    rows.into_iter().try_for_each(|(row, cells)| builder.add_loose(row + 1, &cells))?;
    (builder.sheet.hidden_rows, builder.sheet.hidden_columns) = (looks.hidden_rows, looks.hidden_columns);
    builder.merges = looks.merges;
    builder.finish()
}

fn shown(data: &Data, looks: Option<&CellLooks>, book: &Looks) -> Loose {
    let style = looks.and_then(|looks| book.styles.get(looks.style));
    let show = |value: f64, fallback: &str| match style {
        Some(style) => style.format.show(value, book.counts_from_1904),
        None => Format::new(fallback).show(value, book.counts_from_1904),
    };
    let shown = match data {
        Data::Float(value) => show(*value, "General"),
        Data::Int(value) => show(*value as f64, "General"),
        Data::DateTime(date) => show(date.as_f64(), "yyyy-mm-dd"),
        Data::Error(error) => Loose::new(error.to_string(), Content::Error),
        other => Loose::new(other.to_string(), Content::Text),
    };
    let is_placeholder = shown.text.is_empty() || shown.content == Content::Number(0.0);
    if is_placeholder && !book.was_computed && looks.is_some_and(|looks| looks.is_formula) {
        return Loose::uncomputed();
    }
    Loose { is_struck: style.is_some_and(|style| style.is_struck), ..shown }
}
