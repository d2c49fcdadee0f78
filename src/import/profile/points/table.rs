//! The numbers of all lines, kept tightly: a scan has millions.

use rayon::prelude::*;

use super::line::Line;

/// So many lines are held in full at a time.
const BATCH: usize = 8192;

/// The run of numbers that holds a line's point. It has no numbers if there is none.
#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    count: u32,
    /// How many whole numbers come first, as numbering.
    lead: u32,
    follows_word: bool,
}

/// The numbers of each line that is a point like the others.
#[derive(Debug, Default)]
pub(super) struct Table {
    /// Row after row.
    pub numbers: Vec<f64>,
    pub width: usize,
    /// Of each line.
    pub is_row: Vec<bool>,
    /// The rows that go on to another point, by their lines.
    pub crowded: Vec<usize>,
    /// In mm, the first that a line names.
    pub unit: Option<f64>,
}

impl Table {
    /// `None` if no line has a point.
    pub fn new<'a>(mut texts: impl Iterator<Item = &'a str>, read: impl Fn(&str) -> Line + Sync) -> Option<Self> {
        let (mut table, mut entries) = (Self::default(), Vec::new());
        while let batch @ [_, ..] = &texts.by_ref().take(BATCH).collect::<Vec<_>>()[..] {
            for line in batch.par_iter().map(|text| read(text)).collect::<Vec<_>>() {
                table.unit = table.unit.or(line.unit);
                table.crowded.extend(line.pairs().nth(1).map(|_| entries.len()));
                entries.push(line.point().map_or_else(Entry::default, |run| {
                    table.numbers.extend(run.numbers.iter().map(|number| number.value));
                    Entry { count: run.numbers.len() as u32, lead: run.lead() as u32, follows_word: run.follows_word }
                }));
            }
        }
        table.keep_rows(&entries, &Layout::of(&entries)?);
        Some(table)
    }

    pub fn row_count(&self) -> usize {
        self.numbers.len().checked_div(self.width).unwrap_or(0)
    }

    fn keep_rows(&mut self, entries: &[Entry], layout: &Layout) {
        let (mut read, mut kept) = (0, 0);
        self.width = layout.width as usize;
        for &entry in entries {
            let start = layout.start(entry).map(|start| read + start as usize);
            if let Some(start) = start {
                self.numbers.copy_within(start..start + self.width, kept);
                kept += self.width;
            }
            self.is_row.push(start.is_some());
            read += entry.count as usize;
        }
        self.numbers.truncate(kept);
        self.crowded.retain(|&line| self.is_row[line]);
    }
}

/// How most lines give their numbers.
struct Layout {
    width: u32,
    lead: u32,
}

impl Layout {
    fn of(entries: &[Entry]) -> Option<Self> {
        let ranked = |measure: fn(&Entry) -> u32, share: usize| {
            let mut all: Vec<u32> = entries.iter().filter(|entry| entry.count > 0).map(measure).collect();
            all.sort_unstable();
            all.get(all.len() / share).copied()
        };
        let lead = ranked(|entry| entry.lead, 2)?;
        // Many lines may have a remark that starts with a number, so with no numbering the short lines count.
        Some(Self { width: ranked(|entry| entry.count, if lead == 0 { 20 } else { 2 })?, lead })
    }

    /// Where the row starts. More numbers than usual are the end of a label, as in `Point 12`, or the start of a remark.
    fn start(&self, entry: Entry) -> Option<u32> {
        let spare = entry.count.checked_sub(self.width)?;
        let of_label = entry.lead.saturating_sub(self.lead).min(spare);
        (of_label == 0 || entry.follows_word).then_some(of_label)
    }
}
