//! The output folder. A file appears whole or not at all, and never in place of an input.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::failure::Failure;
use super::unfinished::Unfinished;
use super::{in_use, terminal};
use crate::export::OutputFile;
use crate::text;

#[derive(Debug)]
pub(super) struct Folder {
    path: PathBuf,
    inputs: Vec<PathBuf>,
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut names: Vec<String> = entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    names.sort();
    names
}

impl Folder {
    pub fn chosen<'a>(matches: &ArgMatches, inputs: impl IntoIterator<Item = &'a Path>) -> Self {
        let path = matches.get_one::<PathBuf>("output").cloned().unwrap_or_default();
        Self { path, inputs: inputs.into_iter().map(Path::to_owned).collect() }
    }

    /// Nothing is replaced until every file has been written beside its place.
    pub fn write(&self, files: &[OutputFile]) -> Result<(), Failure> {
        let targets: Vec<PathBuf> = files.iter().map(|file| self.path.join(file.name())).collect();
        files.iter().try_for_each(|file| self.check(file.name()))?;
        let failed = |target: &Path, source| Failure::Write { path: target.to_owned(), source };
        let drafts = files
            .iter()
            .zip(&targets)
            .map(|(file, target)| Unfinished::write(file, target).map_err(|error| failed(target, error)));
        for (draft, target) in drafts.collect::<Result<Vec<_>, _>>()?.into_iter().zip(&targets) {
            draft.replace(target).map_err(|error| failed(target, error))?;
        }
        self.warn_of_leftovers(&targets);
        Ok(())
    }

    /// A format's own folder may hold the curves of another run, which would be imported with these.
    fn warn_of_leftovers(&self, targets: &[PathBuf]) {
        let ours: BTreeSet<&Path> = targets.iter().map(PathBuf::as_path).collect();
        let folders: BTreeSet<&Path> =
            ours.iter().filter_map(|target| target.parent()).filter(|&folder| folder != self.path).collect();
        for folder in folders {
            let others = fs::read_dir(folder)
                .into_iter()
                .flatten()
                .flatten()
                .filter(|entry| !ours.contains(entry.path().as_path()))
                .count();
            if others > 0 {
                terminal::warning(format_args!(
                    "{} holds {others} files that are not of this run; do not import them",
                    folder.display()
                ));
            }
        }
    }

    pub fn check(&self, name: &str) -> Result<(), Failure> {
        let target = &self.path.join(name);
        let refuse = |what: &str| {
            Err(Failure::Usage(format!("{} {what}; choose another name, or another folder with -o", target.display())))
        };
        if target.is_dir() {
            return refuse("is a folder");
        }
        if target.ancestors().skip(1).any(Path::is_file) {
            return refuse("would lie inside a file");
        }
        if target.exists() && self.inputs.iter().any(|input| same_file::is_same_file(input, target).unwrap_or(false)) {
            return refuse("is an input, and will not be replaced");
        }
        match in_use::obstacle(target) {
            Some(why) => Err(Failure::Usage(format!("{} {why}, or choose another folder with -o", target.display()))),
            None => Ok(()),
        }
    }

    pub fn path_of(&self, name: &str) -> PathBuf {
        self.path.join(name)
    }

    /// What the folder holds, in order.
    pub fn names(&self) -> Vec<String> {
        names_in(&self.path)
    }

    /// Checks a file that is there already, or each that a format's own folder holds.
    pub fn check_existing(&self, name: &str) -> Result<(), Failure> {
        let path = self.path.join(name);
        if path.is_dir() {
            names_in(&path).iter().try_for_each(|inner| self.check(&format!("{name}/{inner}")))
        } else {
            self.check(name)
        }
    }

    /// What was written, for the end of a report. A folder of files is one line.
    pub fn listing(&self, files: &[OutputFile]) -> String {
        let lines: String = OutputFile::top_names(files)
            .iter()
            .map(|name| format!("  {}\n", text::one_line(&self.path.join(name).to_string_lossy())))
            .collect();
        if lines.is_empty() { lines } else { format!("\nWrote\n{lines}") }
    }
}
