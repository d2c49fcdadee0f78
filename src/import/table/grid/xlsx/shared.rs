//! The styles and texts that a workbook's sheets share, and how they show a cell.

use std::collections::HashMap;

use crate::import::table::grid::format::{Format, Style};
use crate::import::table::grid::row::Content;
use crate::import::table::grid::sheet::Loose;
use crate::import::table::grid::xml::{Node, Package, Tag, unreadable};

/// What the sheets share.
#[derive(Default)]
pub(super) struct Book {
    pub styles: Vec<Style>,
    pub strings: Vec<Loose>,
    pub counts_from_1904: bool,
    /// A library that cannot compute has written it, with 0 for the value of a formula.
    pub awaits_computing: bool,
}

/// A cell whose closing tag has not come yet.
pub(super) struct OpenCell {
    pub kind: String,
    pub style: usize,
    pub is_formula: bool,
    pub value: Runs,
}

fn strikes(name: &str, tag: Tag<'_>) -> bool {
    name == "strike" && !tag.is("val", &["0", "false"])
}

pub(super) fn styles(package: &mut Package<'_>, path: &str) -> Result<Vec<Style>, String> {
    let (mut formats, mut struck_fonts, mut styles) = (HashMap::new(), Vec::new(), Vec::new());
    let mut list = String::new();
    package.each_tag(path, |name, tag| match (list.as_str(), name) {
        (_, "numFmts" | "fonts" | "cellStyleXfs" | "cellXfs" | "dxfs") => list = name.to_owned(),
        ("numFmts", "numFmt") => drop(formats.insert(tag.count("numFmtId"), Format::new(&tag.text("formatCode")))),
        ("fonts", "font") => struck_fonts.push(false),
        ("fonts", _) if strikes(name, tag) => struck_fonts.last_mut().into_iter().for_each(|font| *font = true),
        ("cellXfs", "xf") => {
            let id = tag.count("numFmtId");
            let format = formats.get(&id).cloned().unwrap_or_else(|| Format::built_in(id.unwrap_or(0)));
            styles.push(Style { format, is_struck: struck_fonts.get(tag.count("fontId").unwrap_or(0)) == Some(&true) });
        }
        _ => {}
    })?;
    Ok(styles)
}

/// A cell's value or a shared string, which may come in runs of several fonts.
#[derive(Default)]
pub(super) struct Runs {
    text: String,
    is_struck: bool,
    is_in_text: bool,
    is_in_pronunciation: bool,
}

impl Runs {
    pub fn take(&mut self, node: &Node<'_>) {
        match *node {
            Node::Open("t" | "v", _) => self.is_in_text = true,
            Node::Close("t" | "v") => self.is_in_text = false,
            Node::Open("rPh", _) => self.is_in_pronunciation = true,
            Node::Close("rPh") => self.is_in_pronunciation = false,
            Node::Open(name, tag) => self.is_struck |= strikes(name, tag),
            Node::Text(text) if self.is_in_text && !self.is_in_pronunciation => self.text.push_str(text),
            _ => {}
        }
    }

    fn finish(self) -> Loose {
        let text = if self.text.contains("_x00") { unescaped(&self.text) } else { self.text };
        Loose { text, content: Content::Text, is_struck: self.is_struck }
    }
}

/// Excel writes a carriage return as `_x000D_`.
fn unescaped(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some((before, after)) = text.split_once("_x00") {
        let code = after.get(..3).and_then(|code| u8::from_str_radix(code.strip_suffix('_')?, 16).ok());
        plain.push_str(before);
        plain.push_str(&code.map_or("_x00".to_owned(), |code| char::from(code).to_string()));
        text = &after[if code.is_some() { 3 } else { 0 }..];
    }
    plain + text
}

pub(super) fn shared_strings(package: &mut Package<'_>, path: &str) -> Result<Vec<Loose>, String> {
    let (mut strings, mut runs) = (Vec::new(), Runs::default());
    package.walk(path, |node| {
        match node {
            Node::Close("si") => strings.push(std::mem::take(&mut runs).finish()),
            _ => runs.take(&node),
        }
        Ok(())
    })?;
    Ok(strings)
}

impl Book {
    pub fn shown(&self, cell: OpenCell) -> Result<Loose, String> {
        let (value, usual) = (cell.value.finish(), Style::default());
        let style = self.styles.get(cell.style).unwrap_or(&usual);
        let number = value.text.trim().parse::<f64>().ok().filter(|number| number.is_finite());
        let is_blank = value.text.trim().is_empty();
        // A formula's text may well be empty, but never its number.
        let is_missing = is_blank && (cell.kind != "str" || self.awaits_computing);
        let is_stale = self.awaits_computing && number == Some(0.0) && cell.kind != "s";
        let shown = match (cell.kind.as_str(), number) {
            _ if cell.is_formula && (is_missing || is_stale) => Loose::uncomputed(),
            ("s", Some(index)) => {
                self.strings.get(index as usize).ok_or_else(|| unreadable("a text is missing"))?.clone()
            }
            ("b", Some(truth)) => Loose::new((truth != 0.0).to_string(), Content::Text),
            ("e", _) => Loose::new(value.text, Content::Error),
            ("d", _) => Loose::new(value.text.split('T').next().unwrap_or_default(), Content::Date),
            ("" | "n", Some(number)) => style.format.show(number, self.counts_from_1904),
            _ => value,
        };
        Ok(Loose { is_struck: shown.is_struck || style.is_struck, ..shown })
    }
}
