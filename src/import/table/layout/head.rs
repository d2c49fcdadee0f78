//! A header of one row or of several: groups above it, and second halves, symbols and units below.

use std::collections::{BTreeSet, VecDeque};

use super::title::{Part, Title, VAGUE, completes, is_foreign, meaning_together};
use crate::design::{self, Key};
use crate::import::table::grid::{Cell, Row, Source};
use crate::import::table::header::{self, Lexicon, is_among};
use crate::import::table::meaning::Meaning;

const MOST_ABOVE: usize = 2;
const MOST_BELOW: usize = 3;

#[derive(Debug)]
pub(super) struct Head {
    /// From the top.
    rows: Vec<Row>,
    /// The index of the row that a reader who expects only one would take.
    main: usize,
}

impl Head {
    /// With the rows directly above `anchor` that have no number, which it takes from `before`.
    pub fn new(anchor: Row, before: &mut Vec<Row>) -> Self {
        let mut rows = vec![anchor];
        while rows.len() <= MOST_ABOVE {
            let is_above =
                |row: &mut Row| row.number + 1 == rows[0].number && row.cells().all(|(_, cell)| !cell.is_numeric());
            let Some(row) = before.pop_if(is_above) else { break };
            rows.insert(0, row);
        }
        Self { main: rows.len() - 1, rows }
    }

    /// Takes the rest of the header from the rows `after` it. With the teeth given for all, any row could be a gear.
    pub fn extend(&mut self, after: &mut VecDeque<Row>, lexicon: &Lexicon, are_teeth_given: bool) {
        while self.rows.len() <= self.main + MOST_BELOW
            && after.front().is_some_and(|row| self.goes_on_in(row, lexicon, are_teeth_given))
        {
            self.rows.extend(after.pop_front());
        }
        let released = |row: &Row| row.own_cells().filter_map(|(_, cell)| header::released(cell.text)).count();
        self.main =
            (self.main..self.rows.len()).rev().max_by_key(|&index| released(&self.rows[index])).unwrap_or(self.main);
    }

    /// The rows above that may as well be titles: one text alone, or texts with a number in them.
    pub fn possible_titles(&self) -> impl Iterator<Item = &Row> {
        let has_digit = |row: &Row| row.cells().any(|(_, cell)| cell.text.contains(char::is_numeric));
        self.rows[..self.main].iter().filter(move |row| row.own_cells().count() == 1 || has_digit(row))
    }

    pub fn main(&self) -> &Row {
        &self.rows[self.main]
    }

    /// Whether this is `earlier` again, as at the top of each printed page.
    pub fn repeats(&self, earlier: &Self) -> bool {
        let is_earlier = |row: &Row| earlier.rows.iter().any(|other| other.reads_as(row));
        let adds_nothing =
            |row: &Row| is_earlier(row) || row.number < self.main().number && row.own_cells().count() == 1;
        self.main().reads_as(earlier.main()) && self.rows.iter().all(adds_nothing)
    }

    /// Whether `row` holds units, symbols or the rest of the names, and no gear.
    fn goes_on_in(&self, row: &Row, lexicon: &Lexicon, are_teeth_given: bool) -> bool {
        let (mut goes_on, mut is_under_unknown) = (false, true);
        for (column, cell) in row.own_cells() {
            let above = self.rows.last().map_or("", |row| row.text(column));
            let meaning = lexicon.meaning(self.main().text(column)).or_else(|| lexicon.meaning(above));
            let is_number = cell.is_numeric() && !header::is_unit(cell.text);
            is_under_unknown &= meaning.is_none();
            match meaning {
                Some(meaning) if meaning.is_text() => {}
                Some(Meaning::Key(Key::Units)) if header::is_unit(cell.text) => return false,
                Some(Meaning::Key(Key::Hand)) if design::hand(cell.text).is_some() => return false,
                _ if is_number => return false,
                None if are_teeth_given && !header::is_unit(cell.text) => {
                    goes_on |= meaning_together(above, cell.text, lexicon).is_some()
                }
                _ => {
                    let together = meaning_together(above, cell.text, lexicon);
                    let alone = lexicon.meaning(cell.text).filter(|it| it.is_numeric());
                    goes_on |=
                        header::is_unit(cell.text) || alone.is_some() || together.is_some() && together != meaning;
                }
            }
        }
        // Words that stand only under headers of no meaning divide those, as `Dia.` and `Proj.` do `Hub`.
        let divides = is_under_unknown && !are_teeth_given && row.own_cells().count() > 1;
        (goes_on || divides) && !row.reads_as(self.main())
    }

    pub fn titles(&self, lexicon: &Lexicon) -> Vec<Title> {
        let columns: BTreeSet<usize> = self.rows.iter().flat_map(Row::cells).map(|(column, _)| column).collect();
        let title = |column: usize| {
            let main = self.main().get(column).filter(Cell::is_own).map_or("", |cell| cell.text);
            Title::new(column, main, &self.parts(column, lexicon), lexicon)
        };
        columns.into_iter().map(title).filter(|title| !title.whole.is_empty()).collect()
    }

    fn parts(&self, column: usize, lexicon: &Lexicon) -> Vec<Part<'_>> {
        let mut parts: Vec<Part<'_>> = Vec::new();
        for (index, row) in self.rows.iter().enumerate() {
            let below = self.rows.get(index + 1).map_or("", |next| next.text(column));
            let text = match row.get(column) {
                Some(cell) if cell.source == Source::Above && !parts.is_empty() => continue,
                Some(_) if index < self.main && self.is_title(row) && !completes(row.text(column), below, lexicon) => {
                    continue;
                }
                Some(cell) => cell.text,
                None => self.group_to_the_left(index, column, lexicon),
            };
            if !text.is_empty() && parts.last().is_none_or(|last| last.text != text) {
                parts.push(Part { text, depth: index as isize - self.main as isize });
            }
        }
        parts
    }

    /// Whether `row` is one text that starts where the header does, as a title would.
    fn is_title(&self, row: &Row) -> bool {
        let left = |row: &Row| row.cells().next().map(|(column, _)| column);
        row.own_cells().count() == 1 && left(row) <= left(self.main())
    }

    /// Saved as text, a cell that was merged over a group stands over its first column alone.
    fn group_to_the_left(&self, index: usize, column: usize, lexicon: &Lexicon) -> &str {
        let (row, Some(next)) = (&self.rows[index], self.rows.get(index + 1)) else { return "" };
        let Some((start, group)) = row.cells().rev().find(|(at, _)| *at < column) else { return "" };
        let below = next.text(column);
        if (start..=column).any(|at| next.get(at).is_none()) || index < self.main && self.is_title(row) {
            return "";
        }
        let is_doubled = next.cells().any(|(at, cell)| at != column && cell.text == below);
        let needs_group = is_doubled || is_among(VAGUE, below) || lexicon.meaning(below).is_none();
        let is_group = is_foreign(group.text) || meaning_together(group.text, below, lexicon).is_some();
        let is_unit = header::is_unit(below);
        if needs_group && (is_group || is_doubled) && !is_unit { group.text } else { "" }
    }
}
