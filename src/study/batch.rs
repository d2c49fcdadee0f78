//! A table of gears becomes a folder of files.

use std::collections::HashSet;

use rayon::prelude::*;

use super::error::StudyError;
use super::results;
use super::summary::{Entry, Summary};
use crate::design::Draft;
use crate::export::{self, ExportOptions, Format, OutputFile, Pdf, safe_stem};
use crate::fe::FeOptions;
use crate::figure;
use crate::gear::Gear;
use crate::import::Table;

/// Enough rows to keep every core busy, and few enough to hold at once.
const AT_ONCE: usize = 256;

#[derive(Debug)]
pub(crate) struct Batch {
    /// What a row's cells are laid over.
    pub base: Draft,
    pub formats: Vec<Format>,
    pub options: ExportOptions,
    pub fe: Option<FeOptions>,
}

impl Batch {
    /// Hands each row's files to `write` as they are made, and tells `progress` of each row.
    pub fn run<E: From<StudyError> + Send>(
        &self,
        table: Table,
        write: &(dyn Fn(&[OutputFile]) -> Result<(), E> + Sync),
        progress: &(dyn Fn() + Sync),
    ) -> Result<Summary, E> {
        let (paths, mut taken, mut entries) = (results::main_paths(), HashSet::new(), Vec::with_capacity(table.len()));
        let mut book = self.formats.contains(&Format::DrawingPdf).then(Pdf::new);
        for first in (0..table.len()).step_by(AT_ONCE) {
            let rows = first..table.len().min(first + AT_ONCE);
            let gears: Vec<Result<Gear, String>> =
                rows.clone().into_par_iter().map(|row| self.gear(&table, row)).collect();
            let stem = |(row, gear): (usize, &Result<Gear, String>)| {
                Some(self.free_stem(&gear.as_ref().ok()?.design.name, table.row_number(row), &mut taken))
            };
            let stems: Vec<Option<String>> = rows.clone().zip(&gears).map(stem).collect();
            let done = gears.into_par_iter().zip(stems).zip(rows).map(|((gear, stem), row)| {
                let stem = stem.unwrap_or_default();
                let made = gear.and_then(|gear| {
                    Ok((
                        self.files(&gear, &stem).map_err(|error| format!("row {}: {error}", table.row_number(row)))?,
                        gear,
                    ))
                });
                progress();
                let (files, gear) = match made {
                    Ok(made) => made,
                    Err(why) => return Ok((Entry::failed(table.name(row), why), None)),
                };
                write(&files)?;
                let sheet =
                    self.formats.contains(&Format::DrawingPdf).then(|| gear.sheet(&self.options)).and_then(Result::ok);
                Ok((self.entry(&gear, &stem, &files, &paths), sheet))
            });
            for (entry, sheet) in done.collect::<Result<Vec<_>, E>>()? {
                entries.push(entry);
                book.as_mut()
                    .zip(sheet)
                    .map(|(book, sheet)| book.add(&sheet.scene))
                    .transpose()
                    .map_err(StudyError::from)?;
            }
        }
        let drawings = book
            .filter(|_| entries.iter().any(|entry| entry.is_made))
            .map(Pdf::finish)
            .transpose()
            .map_err(StudyError::from)?;
        Ok(Summary { table, paths, entries, drawings, has_index: !self.formats.is_empty() })
    }

    fn gear(&self, table: &Table, row: usize) -> Result<Gear, String> {
        results::rate(&self.base.clone().overridden_by(table.draft(row)?), self.fe).map_err(|error| match error {
            StudyError::Design(error) => table.place(row, &error),
            other => format!("row {}: {other}", table.row_number(row)),
        })
    }

    /// A stem with which no file of this row has the name of another row's, in any case.
    fn free_stem(&self, name: &str, row: usize, taken: &mut HashSet<String>) -> String {
        let names = |stem: &str| {
            self.formats
                .iter()
                .map(|format| format!("{stem}{}", format.ending()).to_uppercase().to_lowercase())
                .collect::<Vec<_>>()
        };
        let mut stem = safe_stem(name);
        while names(&stem).iter().any(|name| taken.contains(name)) {
            stem = format!("{stem}-row{row}");
        }
        taken.extend(names(&stem));
        stem
    }

    fn files(&self, gear: &Gear, stem: &str) -> Result<Vec<OutputFile>, StudyError> {
        let each = self.formats.iter().map(|&format| gear.export_as(stem, format, &self.options));
        Ok(each.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
    }

    fn entry(&self, gear: &Gear, stem: &str, files: &[OutputFile], paths: &[String]) -> Entry {
        let report = gear.report();
        let mut remarks: Vec<String> = report
            .warnings
            .iter()
            .chain(files.iter().flat_map(OutputFile::warnings))
            .map(ToString::to_string)
            .collect();
        remarks.dedup();
        remarks.extend(
            (stem != safe_stem(&gear.design.name))
                .then(|| format!("an earlier row has this name, so the files are named {stem}")),
        );
        Entry {
            name: gear.design.name.clone(),
            is_made: true,
            message: remarks.join("; "),
            units: gear.design.scale().unit.symbol,
            numbers: results::numbers(report, paths),
            stem: if files.is_empty() { String::new() } else { stem.to_owned() },
            files: OutputFile::top_names(files).into_iter().map(str::to_owned).collect(),
            looks: (!files.is_empty())
                .then(|| (report.summary(), export::svg_of(&figure::thumbnail(&gear.geometry.tooth)))),
        }
    }
}
