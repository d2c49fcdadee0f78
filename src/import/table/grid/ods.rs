//! OpenDocument workbooks, which hold each cell both as a value and as it is shown.

use std::collections::{BTreeMap, HashSet};

use super::format::plain;
use super::row::Content;
use super::sheet::{Builder, Loose, MOST_COLUMNS, Merge, Sheet};
use super::xml::{Node, Package, Tag};

/// Programs that compute a formula before they save it.
const SPREADSHEETS: [&str; 6] = ["LibreOffice", "OpenOffice", "Microsoft", "Collabora", "gnumeric", "Calligra"];

pub(super) fn sheets(package: &mut Package<'_>) -> Result<Vec<Sheet>, String> {
    let mut reader = Reader::default();
    package.walk("meta.xml", |node| {
        reader.was_computed |= matches!(node, Node::Text(text) if SPREADSHEETS.iter().any(|it| text.starts_with(it)));
        Ok(())
    })?;
    package.walk("content.xml", |node| reader.take(node))?;
    Ok(reader.sheets)
}

#[derive(Default)]
struct Reader {
    was_computed: bool,
    sheets: Vec<Sheet>,
    /// The style that is being defined.
    style: String,
    hiding_styles: HashSet<String>,
    striking_styles: HashSet<String>,
    builder: Builder,
    /// How many columns have been declared, and how many rows read.
    columns: usize,
    rows: usize,
    row: OpenRow,
    cell: Option<OpenCell>,
}

#[derive(Default)]
struct OpenRow {
    repeats: usize,
    column: usize,
    cells: BTreeMap<usize, Loose>,
}

#[derive(Default)]
struct OpenCell {
    repeats: usize,
    /// What its attributes hold, in the form that it has where no text is given.
    value: Option<Loose>,
    is_formula: bool,
    is_struck: bool,
    text: String,
    paragraphs: usize,
    /// How deep inside a paragraph, or inside something else, such as a comment.
    text_depth: usize,
    other_depth: usize,
}

fn repeats(tag: Tag<'_>, name: &str) -> usize {
    tag.count(name).unwrap_or(1).max(1)
}

fn is_hidden(tag: Tag<'_>) -> bool {
    tag.is("visibility", &["collapse", "filter"])
}

/// Of a duration such as `PT15H30M00S`.
fn hours(duration: &str) -> Option<f64> {
    let parts = duration.split_once("PT")?.1.split(['H', 'M', 'S']).zip([1.0, 60.0, 3600.0]);
    let size: Option<f64> = parts.map(|(part, per_hour)| Some(part.parse::<f64>().ok()? / per_hour)).sum();
    if duration.starts_with('-') { size.map(|size| -size) } else { size }
}

fn value(tag: Tag<'_>) -> Option<Loose> {
    if tag.is("calcext:value-type", &["error"]) {
        return Some(Loose::new("#ERROR!", Content::Error));
    }
    Some(match &*tag.get("office:value-type")? {
        "float" | "percentage" | "currency" => {
            let number = tag.get("value")?.parse::<f64>().ok().filter(|number| number.is_finite())?;
            Loose::new(plain(number), Content::Number(number))
        }
        "date" => Loose::new(tag.get("date-value")?.split('T').next()?, Content::Date),
        "time" => Loose::new(tag.text("time-value"), Content::Hours(hours(&tag.get("time-value")?)?)),
        "boolean" => Loose::new(tag.text("boolean-value"), Content::Text),
        _ => Loose::new(tag.text("string-value"), Content::Text),
    })
}

impl Reader {
    fn take(&mut self, node: Node<'_>) -> Result<(), String> {
        match (node, &mut self.cell) {
            (Node::Close("table-cell"), Some(cell)) if cell.other_depth == 0 => self.close_cell(),
            (node, Some(cell)) => cell.take(&node, &self.striking_styles),
            (Node::Open(name, tag), None) => self.open(name, tag),
            (Node::Close("table-row"), None) => self.close_row()?,
            (Node::Close("table"), None) => self.sheets.push(std::mem::take(&mut self.builder).finish()?),
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, name: &str, tag: Tag<'_>) {
        match name {
            "style" => self.style = tag.text("name"),
            "table-properties" if tag.is("display", &["false"]) => drop(self.hiding_styles.insert(self.style.clone())),
            "text-properties" if tag.get("text-line-through-style").is_some_and(|line| line != "none") => {
                self.striking_styles.insert(self.style.clone());
            }
            "table" => {
                self.builder = Builder::new(tag.text("name"), self.hiding_styles.contains(&tag.text("style-name")));
                (self.columns, self.rows) = (0, 0);
            }
            "table-column" => {
                let first = self.columns;
                self.columns += repeats(tag, "number-columns-repeated");
                self.builder.sheet.hidden_columns.extend(is_hidden(tag).then(|| first..=self.columns - 1));
            }
            "table-row" => {
                self.row = OpenRow { repeats: repeats(tag, "number-rows-repeated"), ..OpenRow::default() };
                let rows = self.rows + 1..=self.rows + self.row.repeats;
                self.builder.sheet.hidden_rows.extend(is_hidden(tag).then_some(rows));
            }
            "covered-table-cell" => self.row.column += repeats(tag, "number-columns-repeated"),
            "table-cell" => self.open_cell(tag),
            _ => {}
        }
    }

    fn open_cell(&mut self, tag: Tag<'_>) {
        let (down, across) = (repeats(tag, "number-rows-spanned"), repeats(tag, "number-columns-spanned"));
        if down > 1 || across > 1 {
            let (rows, left) = (self.rows + 1..=self.rows + down, self.row.column);
            self.builder.merges.push(Merge { rows, columns: left..=left + across - 1 });
        }
        self.cell = Some(OpenCell {
            repeats: repeats(tag, "number-columns-repeated"),
            value: value(tag),
            is_formula: tag.get("formula").is_some(),
            is_struck: self.striking_styles.contains(&tag.text("style-name")),
            ..OpenCell::default()
        });
    }

    fn close_cell(&mut self) {
        let Some(cell) = self.cell.take() else { return };
        let columns = self.row.column..MOST_COLUMNS.min(self.row.column + cell.repeats);
        self.row.column += cell.repeats;
        let shown = cell.shown(self.was_computed);
        if !shown.text.is_empty() {
            self.row.cells.extend(columns.map(|column| (column, shown.clone())));
        }
    }

    fn close_row(&mut self) -> Result<(), String> {
        let first = self.rows + 1;
        self.rows += self.row.repeats;
        for number in first..=self.rows {
            let count = self.builder.sheet.rows.len();
            self.builder.add_loose(number, &self.row.cells)?;
            // A sheet ends with one empty row, repeated a million times.
            if self.builder.sheet.rows.len() == count {
                break;
            }
        }
        Ok(())
    }
}

impl OpenCell {
    fn take(&mut self, node: &Node<'_>, striking_styles: &HashSet<String>) {
        match *node {
            Node::Open(name, _) if self.other_depth > 0 || self.text_depth == 0 && name != "p" => self.other_depth += 1,
            Node::Close(_) if self.other_depth > 0 => self.other_depth -= 1,
            Node::Open(name, tag) => {
                self.text_depth += 1;
                self.paragraphs += usize::from(name == "p");
                self.is_struck |= striking_styles.contains(&tag.text("style-name"));
                match name {
                    "p" if self.paragraphs > 1 => self.text.push('\n'),
                    "line-break" => self.text.push('\n'),
                    "s" => self.text.extend(std::iter::repeat_n(' ', repeats(tag, "c").min(100))),
                    "tab" => self.text.push(' '),
                    _ => {}
                }
            }
            Node::Close(_) => self.text_depth = self.text_depth.saturating_sub(1),
            Node::Text(text) if self.text_depth > 0 => self.text.push_str(text),
            Node::Text(_) => {}
        }
    }

    fn shown(self, was_computed: bool) -> Loose {
        let value = self.value.unwrap_or_default();
        let text = if self.text.trim().is_empty() || value.content == Content::Date { value.text } else { self.text };
        let is_placeholder = text.is_empty() || text.starts_with('=') || value.content == Content::Number(0.0);
        if self.is_formula && !was_computed && is_placeholder {
            return Loose::uncomputed();
        }
        Loose { text, content: value.content, is_struck: self.is_struck }
    }
}
