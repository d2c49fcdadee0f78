//! Tables that stand one below another, each under its own header.

use std::collections::VecDeque;

use super::block::{Block, Caption, Section};
use super::head::Head;
use super::labels::{Labels, first_header};
use super::title::Title;
use crate::import::table::axes::{Axes, quoted};
use crate::import::table::grid::{Cell, Row};
use crate::import::table::header::{Lexicon, is_among};
use crate::import::table::meaning::Meaning;

const TOTALS: &str = "total totals subtotal grandtotal sum summe gesamt gesamtsumme zwischensumme somme totaux \
    totale totales suma somma";
const UNDECIDED: &str = "tbd tba tbc t.b.d. n/a na n.a. open offen";

/// One cell of words. A short word, or one with a digit in it, is more likely a gear that has only its name.
fn is_heading(row: &Row) -> bool {
    let mut cells = row.own_cells();
    let (Some((_, Cell { text, .. })), None) = (cells.next(), cells.next()) else { return false };
    let letters = text.chars().filter(|c| c.is_alphabetic()).count();
    text.contains([' ', ':']) && letters > 1 || letters > 4 && letters == text.chars().count()
}

/// Goes down a sheet, and sorts its rows.
pub(super) struct Sorter<'a> {
    pub lexicon: &'a Lexicon,
    pub axes: Axes,
    /// With the teeth given for all, a name alone is a gear.
    pub are_teeth_given: bool,
    pub blocks: Vec<Block>,
    /// Those that no gear has come after yet.
    pub captions: Vec<Caption>,
    pub notices: Vec<String>,
}

/// What tells the rows of the present block from anything else.
struct Current {
    head: Head,
    /// The columns that hold numbers.
    sized: Vec<usize>,
    /// How many columns it has.
    width: usize,
    /// The number of the last row.
    last: usize,
}

impl Sorter<'_> {
    pub fn sort(&mut self, rows: Vec<Row>) {
        let Some((first, _)) = first_header(&rows, self.lexicon) else { return };
        let mut rest = VecDeque::from(rows);
        // Rows with no number in them, until what follows shows what they are.
        let mut unsorted: Vec<Row> = rest.drain(..first).collect();
        let Some(anchor) = rest.pop_front() else { return };
        let mut head = Head::new(anchor, &mut unsorted);
        self.take_preamble(&std::mem::take(&mut unsorted));
        self.finish_head(&mut head, &mut rest);
        let mut current = self.open(head);
        while let Some(row) = rest.pop_front() {
            let follows_gap = row.number > std::mem::replace(&mut current.last, row.number) + 1;
            let has_size = current.sized.iter().any(|&column| row.get(column).is_some_and(|cell| cell.is_numeric()));
            if has_size && !(current.width > 1 && is_heading(&row)) {
                if self.is_setting(&row, &current) {
                    self.take_unsorted(&mut unsorted, false);
                    self.captions.push(Caption::of(&row, None, self.axes));
                } else {
                    self.take_unsorted(&mut unsorted, true);
                    self.take_gear(row);
                }
            } else if self.is_header(&row, &current, follows_gap || !unsorted.is_empty(), rest.front()) {
                let mut head = Head::new(row, &mut unsorted);
                self.take_unsorted(&mut unsorted, false);
                self.finish_head(&mut head, &mut rest);
                if !head.repeats(&current.head) {
                    current = self.open(head);
                }
            } else {
                unsorted.push(row);
            }
        }
        self.take_unsorted(&mut unsorted, true);
    }

    fn finish_head(&mut self, head: &mut Head, rest: &mut VecDeque<Row>) {
        self.captions.extend(head.possible_titles().map(|row| Caption::of(row, None, self.axes)));
        head.extend(rest, self.lexicon, self.are_teeth_given);
    }

    fn open(&mut self, head: Head) -> Current {
        let titles = head.titles(self.lexicon);
        let is_sized = |title: &&Title| self.lexicon.meaning(&title.read).is_some_and(Meaning::is_numeric);
        let mut sized: Vec<usize> = titles.iter().filter(is_sized).map(|title| title.column).collect();
        if sized.is_empty() {
            sized = titles.iter().map(|title| title.column).collect();
        }
        let (last, width) = (head.main().number, titles.len());
        self.blocks.push(Block { header: last, titles, sections: Vec::new() });
        Current { head, sized, width, last }
    }

    fn is_header(&self, row: &Row, current: &Current, stands_apart: bool, next: Option<&Row>) -> bool {
        if row.reads_as(current.head.main()) {
            return true;
        }
        let texts: Vec<&str> = current.sized.iter().map(|&column| row.text(column)).collect();
        if row.own_cells().count() < 2 || texts.iter().all(|text| text.is_empty()) && !stands_apart {
            return false;
        }
        // The header of some other list, whose rows must not be taken for more gears.
        let is_label = |text: &str| text.contains(char::is_alphabetic) && !is_among(UNDECIDED, text);
        let is_word = |(at, text): (usize, &&str)| is_label(text) && !texts[..at].contains(text);
        let has_numbers_below = next.is_some_and(|next| next.cells().any(|(_, cell)| cell.is_numeric()));
        let is_foreign =
            stands_apart && has_numbers_below && texts.iter().enumerate().filter(|&it| is_word(it)).count() > 1;
        is_foreign || Labels::of_row(row, self.lexicon).is_header()
    }

    /// Such as `Helix angle | 15`, between two blocks.
    fn is_setting(&self, row: &Row, current: &Current) -> bool {
        let mut cells = row.own_cells().map(|(_, cell)| cell);
        let (Some(label), Some(_), None) = (cells.next(), cells.next(), cells.next()) else { return false };
        let is_spelled_out = label.text.len() > 4 && !label.text.contains(char::is_numeric);
        current.sized.len() > 1 && is_spelled_out && self.lexicon.meaning(label.text).is_some_and(Meaning::is_numeric)
    }

    fn take_preamble(&mut self, rows: &[Row]) {
        for (index, row) in rows.iter().enumerate() {
            let numbers = row.own_cells().filter(|(_, cell)| cell.is_numeric()).count();
            if numbers > 1 && numbers * 2 > row.own_cells().count() {
                self.notices.push(format!("{} stands above the header, and is no gear", self.axes.line(row.number)));
            }
            self.captions.push(Caption::of(row, index.checked_sub(1).map(|above| &rows[above]), self.axes));
        }
    }

    /// Over a header a heading is plain to see, but among the gears it may be one with no sizes.
    fn take_unsorted(&mut self, rows: &mut Vec<Row>, is_among_gears: bool) {
        for row in rows.drain(..) {
            if !is_heading(&row) || is_among_gears && self.are_teeth_given {
                self.take_gear(row);
                continue;
            }
            let caption = Caption::of(&row, None, self.axes);
            if is_among_gears {
                self.notices.push(format!(
                    "{}, {}, is taken for a heading or a note",
                    caption.place,
                    quoted(&caption.text)
                ));
            }
            self.captions.push(caption);
        }
    }

    fn take_gear(&mut self, row: Row) {
        let first = row.own_cells().next().map_or("", |(_, cell)| cell.text);
        if first.len() < 16 && is_among(TOTALS, &first.replace([' ', ':', '-'], "")) {
            self.notices.push(format!("{} is taken for a row of totals, and left out", self.axes.line(row.number)));
            return;
        }
        let Some(block) = self.blocks.last_mut() else { return };
        match block.sections.last_mut() {
            Some(section) if self.captions.is_empty() => section.rows.push(row),
            _ => block.sections.push(Section { captions: std::mem::take(&mut self.captions), rows: vec![row] }),
        }
    }
}
