//! How an xls workbook looks, which calamine does not tell. The records are those of MS-XLS, 2.4.

use std::collections::{BTreeMap, HashMap};
use std::io::{Cursor, Read};
use std::ops::RangeInclusive;

use encoding_rs::{UTF_16LE, mem};

use super::format::{Format, Style};
use super::sheet::Merge;

const FORMULA: usize = 0x06;
const EOF: usize = 0x0a;
const FONT: usize = 0x31;
const COL_INFO: usize = 0x7d;
const BOUND_SHEET: usize = 0x85;
const MUL_RK: usize = 0xbd;
const XF: usize = 0xe0;
const MERGE_CELLS: usize = 0xe5;
const LABEL_SST: usize = 0xfd;
const RECALC_ID: usize = 0x1c1;
const DATE_1904: usize = 0x22;
const NUMBER: usize = 0x203;
const ROW: usize = 0x208;
const RK: usize = 0x27e;
const FORMAT: usize = 0x41e;
const BOF: usize = 0x809;
const BIFF_8: usize = 0x600;

#[derive(Clone, Copy)]
pub(super) struct CellLooks {
    pub style: usize,
    pub is_formula: bool,
}

#[derive(Default)]
pub(super) struct SheetLooks {
    /// By row and column, both from 0.
    pub cells: BTreeMap<(usize, usize), CellLooks>,
    pub hidden_rows: Vec<RangeInclusive<usize>>,
    pub hidden_columns: Vec<RangeInclusive<usize>>,
    pub merges: Vec<Merge>,
}

#[derive(Default)]
pub(super) struct Looks {
    pub styles: Vec<Style>,
    pub sheets: Vec<SheetLooks>,
    pub counts_from_1904: bool,
    /// A program that computes formulas has saved it.
    pub was_computed: bool,
}

#[derive(Clone, Copy)]
struct Record<'a> {
    kind: usize,
    data: &'a [u8],
}

/// The two bytes at `offset`, or 0 past the end.
fn word(bytes: &[u8], offset: usize) -> usize {
    bytes.get(offset..offset + 2).map_or(0, |pair| usize::from(pair[0]) | usize::from(pair[1]) << 8)
}

/// The records of the part that starts `stream`, without those of the charts inside it.
fn records(mut stream: &[u8]) -> impl Iterator<Item = Record<'_>> {
    let mut depth = 0;
    let next = move || {
        let (kind, (data, rest)) = (word(stream, 0), stream.get(4..)?.split_at_checked(word(stream, 2))?);
        stream = rest;
        depth += i32::from(kind == BOF) - i32::from(kind == EOF);
        (depth > 0).then_some((depth == 1).then_some(Record { kind, data }))
    };
    std::iter::from_fn(next).flatten()
}

fn format_code(data: &[u8]) -> String {
    let (is_wide, letters) = (word(data, 4) & 1 == 1, data.get(5..).unwrap_or_default());
    if is_wide { UTF_16LE.decode_without_bom_handling(letters).0 } else { mem::decode_latin1(letters) }.into_owned()
}

/// `None` for a file that is older than Excel 97, or no xls.
pub(super) fn looks(bytes: &[u8]) -> Option<Looks> {
    let mut stream = Vec::new();
    cfb::CompoundFile::open(Cursor::new(bytes)).ok()?.open_stream("Workbook").ok()?.read_to_end(&mut stream).ok()?;
    records(&stream).next().filter(|first| word(first.data, 0) == BIFF_8)?;

    let (mut looks, mut formats, mut struck_fonts) = (Looks::default(), HashMap::new(), Vec::new());
    for Record { kind, data } in records(&stream) {
        match kind {
            DATE_1904 => looks.counts_from_1904 = word(data, 0) == 1,
            RECALC_ID => looks.was_computed = true,
            FONT => struck_fonts.push(word(data, 2) & 0x08 != 0),
            FORMAT => drop(formats.insert(word(data, 0), Format::new(&format_code(data)))),
            XF => {
                // There is no font 4.
                let (font, format) = (word(data, 0) - usize::from(word(data, 0) > 4), word(data, 2));
                let format = formats.get(&format).cloned().unwrap_or_else(|| Format::built_in(format));
                looks.styles.push(Style { format, is_struck: struck_fonts.get(font) == Some(&true) });
            }
            BOUND_SHEET => looks.sheets.push(sheet(stream.get(word(data, 0) | word(data, 2) << 16..)?)),
            _ => {}
        }
    }
    Some(looks)
}

fn sheet(stream: &[u8]) -> SheetLooks {
    let mut sheet = SheetLooks::default();
    for Record { kind, data } in records(stream) {
        let (first, second) = (word(data, 0), word(data, 2));
        match kind {
            ROW if word(data, 12) & 0x20 != 0 => sheet.hidden_rows.push(first + 1..=first + 1),
            COL_INFO if word(data, 8) & 1 != 0 => sheet.hidden_columns.push(first..=second),
            MERGE_CELLS => {
                let merge = |it| Merge { rows: word(it, 0) + 1..=word(it, 2) + 1, columns: word(it, 4)..=word(it, 6) };
                let merges = data.get(2..).unwrap_or_default().chunks_exact(8).map(merge);
                sheet.merges.extend(merges.filter(|merge| !merge.columns.is_empty()));
            }
            FORMULA | LABEL_SST | NUMBER | RK => {
                sheet.cells.insert((first, second), CellLooks { style: word(data, 4), is_formula: kind == FORMULA });
            }
            MUL_RK => {
                for (column, cell) in (second..).zip(data.get(4..).unwrap_or_default().chunks_exact(6)) {
                    sheet.cells.insert((first, column), CellLooks { style: word(cell, 0), is_formula: false });
                }
            }
            _ => {}
        }
    }
    sheet
}
