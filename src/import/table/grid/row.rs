//! A row of cells, kept small: a table may have a million.

/// What a cell holds, whatever it shows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::import) enum Content {
    #[default]
    Text,
    /// A workbook's number, which no locale has touched.
    Number(f64),
    /// Its text is year-month-day.
    Date,
    /// A time, in hours.
    Hours(f64),
    /// Such as `#N/A`.
    Error,
    /// A formula that no spreadsheet program has worked out.
    Uncomputed,
}

/// Where a cell's content comes from. Merged cells repeat their first.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::import) enum Source {
    #[default]
    Own,
    Above,
    Left,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::import) struct Cell<'a> {
    /// As it is shown, trimmed, and never empty.
    pub text: &'a str,
    pub content: Content,
    pub source: Source,
    pub is_struck: bool,
}

impl Cell<'_> {
    pub fn is_own(&self) -> bool {
        self.source == Source::Own
    }

    /// Whether it is a number or starts like one. A header does neither.
    pub fn is_numeric(&self) -> bool {
        let digits = self.text.trim_start_matches(['+', '-', '−', '.', 'Ø', 'ø', '⌀', ' ']);
        matches!(self.content, Content::Number(_) | Content::Uncomputed) || digits.starts_with(char::is_numeric)
    }
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    column: u32,
    /// Of the cell's text in the row's.
    end: u32,
    content: Content,
    source: Source,
    is_struck: bool,
}

/// The cells of a row that are not empty.
#[derive(Clone, Debug)]
pub(in crate::import) struct Row {
    /// As the spreadsheet counts it.
    pub number: usize,
    text: Box<str>,
    slots: Box<[Slot]>,
}

impl Row {
    /// `cells` come with their columns, from left to right. `None` if there are none.
    pub fn new<'a>(number: usize, cells: impl IntoIterator<Item = (usize, Cell<'a>)>) -> Option<Self> {
        let mut text = String::new();
        let slot = |(column, Cell { text: own, content, source, is_struck }): (usize, Cell<'_>)| {
            text.push_str(own);
            Slot { column: column as u32, end: text.len() as u32, content, source, is_struck }
        };
        let slots: Vec<Slot> = cells.into_iter().map(slot).collect();
        // Copies, since a vector that is shrunk in place leaves a hole that is too small to use.
        (!slots.is_empty()).then(|| Self { number, text: text.as_str().into(), slots: slots.as_slice().into() })
    }

    fn cell(&self, index: usize) -> Cell<'_> {
        let start = index.checked_sub(1).map_or(0, |before| self.slots[before].end);
        let Slot { end, content, source, is_struck, .. } = self.slots[index];
        Cell { text: &self.text[start as usize..end as usize], content, source, is_struck }
    }

    /// Each with its column.
    pub fn cells(&self) -> impl DoubleEndedIterator<Item = (usize, Cell<'_>)> + Clone {
        self.slots.iter().enumerate().map(|(index, slot)| (slot.column as usize, self.cell(index)))
    }

    /// Those that do not only repeat a merged cell.
    pub fn own_cells(&self) -> impl DoubleEndedIterator<Item = (usize, Cell<'_>)> + Clone {
        self.cells().filter(|(_, cell)| cell.is_own())
    }

    pub fn get(&self, column: usize) -> Option<Cell<'_>> {
        self.slots.binary_search_by_key(&column, |slot| slot.column as usize).ok().map(|index| self.cell(index))
    }

    pub fn text(&self, column: usize) -> &str {
        self.get(column).map_or("", |cell| cell.text)
    }

    /// One past its last column.
    pub fn width(&self) -> usize {
        self.slots.last().map_or(0, |slot| slot.column as usize + 1)
    }

    /// About how many bytes it takes.
    pub fn size(&self) -> usize {
        self.text.len() + size_of_val(&*self.slots)
    }

    pub fn reads_as(&self, other: &Self) -> bool {
        let place = |slot: &Slot| (slot.column, slot.end);
        self.text == other.text && self.slots.iter().map(place).eq(other.slots.iter().map(place))
    }
}

/// A column as a spreadsheet names it.
pub(in crate::import) fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.to_string() } else { format!("{}{last}", letters(column / 26 - 1)) }
}
