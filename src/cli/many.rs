//! `batch` and `sweep`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use clap::ArgMatches;

use super::failure::Failure;
use super::folder::Folder;
use super::{keys, options, terminal};
use crate::import::Table;
use crate::study::{Batch, Summary, Sweep};

/// The summary has all of them.
const WARNINGS_SHOWN: usize = 20;

pub(super) fn batch(matches: &ArgMatches) -> Result<ExitCode, Failure> {
    let path = |name: &str| matches.get_one::<PathBuf>(name).map(PathBuf::as_path);
    // The base file's stem would give every row the same name.
    let base = keys::file_draft(path("base"))?.nameless().overridden_by(keys::flag_draft(matches)?);
    let batch = Batch {
        formats: options::formats(matches),
        options: options::export(matches, base.units())?,
        fe: options::fe_wanted(matches),
        base,
    };
    let folder = Folder::chosen(matches, path("table").into_iter().chain(path("base")));
    let table = Table::read(&matches.get_one::<PathBuf>("table").cloned().unwrap_or_default())?;
    Summary::FILES.into_iter().try_for_each(|name| folder.check(name))?;
    table.warnings.iter().for_each(terminal::warning);

    let bar = terminal::progress(table.len());
    let threads = rayon::ThreadPoolBuilder::new()
        .num_threads(matches.get_one::<u16>("jobs").map_or(0, |&jobs| jobs.into()))
        .build();
    let threads =
        threads.map_err(|error| Failure::Usage(format!("cannot start so many jobs: {error}; lower --jobs")))?;
    let summary = Arc::new(threads.install(|| batch.run(table, &|files| folder.write(files), &|| bar.inc(1)))?);
    let files = summary.files()?;
    folder.write(&files)?;
    bar.finish_and_clear();

    let (made, failed): (Vec<_>, Vec<_>) = summary.entries.iter().enumerate().partition(|(_, entry)| entry.is_made);
    if made.iter().any(|(_, entry)| entry.units != made[0].1.units) {
        terminal::warning(
            "some rows are in mm and some in inches, and a flag's bare number is in each row's own units; write its unit",
        );
    }
    let warned: Vec<_> = made.iter().filter(|(_, entry)| !entry.message.is_empty()).collect();
    for (row, entry) in warned.iter().take(WARNINGS_SHOWN) {
        terminal::warning(format_args!("row {}, {}: {}", summary.table.row_number(*row), entry.name, entry.message));
    }
    failed.iter().for_each(|(_, entry)| terminal::error(&entry.message));
    terminal::print(&format!(
        "Gears made: {}, with warnings: {}, failed: {}\n{}",
        made.len(),
        warned.len(),
        failed.len(),
        folder.listing(&files)
    ))?;
    Ok(ExitCode::from(u8::from(!failed.is_empty())))
}

pub(super) fn sweep(matches: &ArgMatches) -> Result<(), Failure> {
    let sweep = Sweep::new(&options::texts(matches, "vary"), &options::texts(matches, "plot"))?;
    let (count, bar) = (sweep.len(), terminal::progress(sweep.len()));
    let (files, gaps) = sweep.run(&keys::draft(matches)?.settled(), options::fe_wanted(matches), &|| bar.inc(1))?;
    bar.finish_and_clear();
    let folder = Folder::chosen(matches, keys::design_path(matches));
    folder.write(&files)?;
    if gaps > 0 {
        terminal::warning(format_args!("{gaps} of the designs cannot be made; sweep.csv has the reasons"));
    }
    terminal::print(&format!("Designs tried: {count}\n{}", folder.listing(&files)))
}
