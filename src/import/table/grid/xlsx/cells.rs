//! One sheet's part.

use std::collections::BTreeMap;

use super::shared::{Book, OpenCell, Runs};
use crate::import::table::grid::sheet::{Builder, Loose, MOST_COLUMNS, Merge, Sheet};
use crate::import::table::grid::xml::{Node, Package, Tag};

pub(super) fn sheet(package: &mut Package<'_>, path: &str, book: &Book, builder: Builder) -> Result<Sheet, String> {
    let mut reader = SheetReader { book, builder, number: 0, column: 0, cells: BTreeMap::new(), cell: None };
    package.walk(path, |node| reader.take(node))?;
    reader.builder.finish()
}

struct Address {
    row: usize,
    column: usize,
}

fn address(text: &str) -> Option<Address> {
    let (letters, digits) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).filter(|&count| count <= 3)?);
    let column = letters.bytes().fold(0, |sum, letter| sum * 26 + usize::from(letter.to_ascii_uppercase() - b'@'));
    Some(Address { row: digits.parse::<u32>().ok()? as usize, column: column.checked_sub(1)? })
}

fn merge(tag: Tag<'_>) -> Option<Merge> {
    let range = tag.get("ref")?;
    let (first, last) = range.split_once(':')?;
    let (first, last) = (address(first)?, address(last)?);
    (first.column <= last.column).then_some(Merge { rows: first.row..=last.row, columns: first.column..=last.column })
}

struct SheetReader<'a> {
    book: &'a Book,
    builder: Builder,
    number: usize,
    column: usize,
    cells: BTreeMap<usize, Loose>,
    cell: Option<OpenCell>,
}

impl SheetReader<'_> {
    fn take(&mut self, node: Node<'_>) -> Result<(), String> {
        match (node, &mut self.cell) {
            (Node::Close("c"), cell) => {
                if let Some(cell) = cell.take().filter(|_| self.column < MOST_COLUMNS) {
                    self.cells.insert(self.column, self.book.shown(cell)?);
                }
                self.column += 1;
            }
            (Node::Open("f", _), Some(cell)) => cell.is_formula = true,
            (node, Some(cell)) => cell.value.take(&node),
            (Node::Open(name, tag), None) => self.open(name, tag),
            (Node::Close("row"), None) => self.builder.add_loose(self.number, &std::mem::take(&mut self.cells))?,
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, name: &str, tag: Tag<'_>) {
        let is_hidden = |size: &str| tag.is_set("hidden") || tag.is(size, &["0"]);
        match name {
            "c" => {
                if let Some(address) = tag.get("r").and_then(|text| address(&text)) {
                    (self.number, self.column) = (address.row, address.column);
                }
                let style = tag.count("s").unwrap_or(0);
                self.cell = Some(OpenCell { kind: tag.text("t"), style, is_formula: false, value: Runs::default() });
            }
            "row" => {
                (self.number, self.column) = (tag.count("r").unwrap_or(self.number + 1), 0);
                self.builder.sheet.hidden_rows.extend(is_hidden("ht").then_some(self.number..=self.number));
            }
            "col" if is_hidden("width") => {
                let [first, last] = ["min", "max"].map(|end| tag.count(end).unwrap_or(0).saturating_sub(1));
                self.builder.sheet.hidden_columns.push(first..=last);
            }
            "mergeCell" => self.builder.merges.extend(merge(tag)),
            _ => {}
        }
    }
}
