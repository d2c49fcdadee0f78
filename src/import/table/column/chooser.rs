//! A block's columns while they are being given their meanings.

use std::collections::BTreeMap;

use super::bodies::Bodies;
use super::role::{Column, Role};
use crate::design::{Draft, Key};
use crate::import::table::axes::Axes;
use crate::import::table::grid::Row;
use crate::import::table::header::{Guess, Lexicon};
use crate::import::table::layout::{Block, Title};
use crate::import::table::meaning::Meaning;
use crate::text;

/// All that bears on what a block's columns mean.
#[derive(Clone, Copy)]
pub(in crate::import::table) struct Setting<'a> {
    pub block: &'a Block,
    pub lexicon: &'a Lexicon,
    pub axes: Axes,
    /// What the cells will be laid over.
    pub base: &'a Draft,
    pub has_pitch_in_heading: bool,
}

pub(super) struct Chooser<'a> {
    pub setting: Setting<'a>,
    pub bodies: Bodies,
    pub columns: Vec<Column>,
}

impl<'a> Chooser<'a> {
    /// With a column, still unknown, for each header and for each place that has only cells.
    pub fn new(setting: Setting<'a>) -> Self {
        let mut titles: BTreeMap<usize, Title> =
            setting.block.titles.iter().map(|it| (it.column, it.clone())).collect();
        for (column, _) in setting.block.rows().flat_map(Row::own_cells) {
            titles.entry(column).or_insert_with(|| Title { column, ..Title::default() });
        }
        let bodies = Bodies::of(setting.block, setting.lexicon, setting.base.stated_kind());
        Self { setting, bodies, columns: titles.into_values().map(Column::new).collect() }
    }

    pub fn those(&self, is_wanted: impl Fn(&Column) -> bool) -> Vec<usize> {
        (0..self.columns.len()).filter(|&index| is_wanted(&self.columns[index])).collect()
    }

    pub fn unknown(&self) -> Vec<usize> {
        self.those(|column| column.role == Role::Unknown)
    }

    /// The column that has `meaning` to itself. A result or the kind may be stated any number of times.
    pub fn owner_of(&self, meaning: Meaning) -> Option<&Column> {
        self.columns
            .iter()
            .find(|column| column.role == Role::Read(meaning) && !matches!(meaning, Meaning::Stated(_) | Meaning::Kind))
    }

    /// Whether the base or a column has `key`, or one that excludes it.
    pub fn is_given(&self, key: Key) -> bool {
        key.rivals().chain([key]).any(|key| self.setting.base.has(key) || self.owner_of(Meaning::Key(key)).is_some())
    }

    pub fn read_as(&mut self, index: usize, guess: Guess) {
        (self.columns[index].role, self.columns[index].unit) = (Role::Read(guess.meaning), guess.unit);
    }

    pub fn refuse(&self, index: usize, why: &str) -> String {
        let column = &self.columns[index];
        let place = self.setting.axes.place(self.setting.block.header, column.at());
        let is_shared = self.those(|other| other.title.read == column.title.read).len() > 1;
        let header =
            if is_shared { self.setting.axes.column(column.at()) } else { text::shortened(&column.title.read, 60) };
        format!("{place}: {why}, or say what it is with --column '{header}=KEY', or only carry it with '{header}=#'")
    }

    pub fn refuse_second(&self, index: usize, meaning: Meaning) -> String {
        let name = self.columns[index].name();
        self.refuse(index, &format!("{name} is a second column for {}; remove one", meaning.name()))
    }
}
