//! `sweep`.

use clap::ArgMatches;

use super::failure::Failure;
use super::folder::Folder;
use super::{keys, options, terminal};
use crate::study::Sweep;

pub(super) fn sweep(matches: &ArgMatches) -> Result<(), Failure> {
    let sweep = Sweep::new(&options::texts(matches, "vary"), &options::texts(matches, "plot"))?;
    let (count, bar) = (sweep.len(), terminal::progress(sweep.len()));
    let (files, gaps) = sweep.run(&keys::draft(matches)?.settled(), options::fe_wanted(matches), &|| bar.inc(1))?;
    bar.finish_and_clear();
    let files = options::naming(matches).applied(files);
    let folder = Folder::chosen(matches, keys::design_path(matches));
    folder.write(&files)?;
    if gaps > 0 {
        terminal::warning(format_args!("{gaps} of the designs cannot be made; sweep.csv has the reasons"));
    }
    terminal::print(&format!("Designs tried: {count}\n{}", folder.listing(&files)))
}
