//! `compare` and `optimize`.

use clap::ArgMatches;

use super::failure::Failure;
use super::folder::Folder;
use super::{keys, options, terminal};
use crate::design::Key;
use crate::study::{Comparison, Optimum};

pub(super) fn compare(matches: &ArgMatches) -> Result<(), Failure> {
    let comparison = Comparison::new(&keys::draft(matches)?, &options::texts(matches, "with"), options::fe(matches))?;
    let folder = Folder::chosen(matches, keys::design_path(matches));
    let files = options::naming(matches).applied(comparison.files()?);
    folder.write(&files)?;
    terminal::result(matches, &comparison.json(), &format!("{comparison}{}", folder.listing(&files)))?;
    warn(&comparison);
    Ok(())
}

pub(super) fn optimize(matches: &ArgMatches) -> Result<(), Failure> {
    // Only the flag holds the search to a kind. A file's kind is where the search starts from.
    let mut flags = keys::flag_draft(matches)?;
    let kind = matches.get_one::<String>(Key::Fillet.name()).map(|kind| kind.trim().to_lowercase());
    if kind.as_deref() == Some("spline") && !flags.has(Key::FilletShape) {
        flags = flags.without(&[Key::Fillet]);
    }
    let draft = keys::file_draft(keys::design_path(matches))?.overridden_by(flags);
    let bar = terminal::progress(Optimum::ROUNDS);
    let optimum =
        Optimum::find(&draft, kind.as_deref().filter(|&kind| kind != "spline"), options::fe(matches), &|stress| {
            bar.set_message(stress);
            bar.inc(1);
        })?;
    bar.finish_and_clear();

    let folder = Folder::chosen(matches, keys::design_path(matches));
    let files = options::naming(matches).applied([optimum.file()]);
    folder.write(&files)?;
    let Optimum { before, after, notes } = optimum;
    let json = serde_json::json!({ "before": before.report(), "after": after.report(), "notes": notes });
    let comparison = Comparison { variants: vec![("before".to_owned(), before), ("after".to_owned(), after)], notes };
    terminal::result(matches, &json, &format!("{comparison}{}", folder.listing(&files)))?;
    warn(&comparison);
    Ok(())
}

fn warn(comparison: &Comparison) {
    for (label, gear) in &comparison.variants {
        gear.report().warnings.iter().for_each(|warning| terminal::warning(format_args!("{label}: {warning}")));
    }
    comparison.notes.iter().for_each(terminal::warning);
}
