//! The commands that work on one gear.

use clap::ArgMatches;

use super::failure::Failure;
use super::folder::Folder;
use super::{arguments, keys, terminal};
use crate::gear::Gear;

pub(super) fn report(matches: &ArgMatches) -> Result<(), Failure> {
    show(matches, &gear(matches)?, "")
}

pub(super) fn generate(matches: &ArgMatches) -> Result<(), Failure> {
    let gear = gear(matches)?;
    let options = arguments::export_options(matches, gear.report().units)?;
    // Every format has its say before the first file is touched.
    let mut files = Vec::new();
    for format in arguments::chosen_formats(matches) {
        files.extend(gear.export(format, &options)?);
    }
    let folder = Folder::chosen(matches, keys::design_path(matches));
    folder.write(&files)?;
    show(matches, &gear, &folder.listing(&files))
}

fn gear(matches: &ArgMatches) -> Result<Gear, Failure> {
    let gear = Gear::new(&keys::draft(matches)?)?;
    Ok(match arguments::fe_wanted(matches) {
        Some(options) => gear.with_fe(&options)?,
        None => gear,
    })
}

fn show(matches: &ArgMatches, gear: &Gear, listing: &str) -> Result<(), Failure> {
    terminal::result(matches, gear.report(), &format!("{}{listing}", gear.report()))?;
    // Last, so that they are what stays on the screen.
    terminal::warnings(&gear.report().warnings);
    Ok(())
}
