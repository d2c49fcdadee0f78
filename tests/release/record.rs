//! What a script can see of the command.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::{Map, Value, json};
use tempfile::TempDir;

pub const COMMANDS_WITH_FLAGS: [&str; 7] = ["generate", "report", "compare", "optimize", "batch", "sweep", "check"];

/// A copy of a release's `desk/`, and the program to run in it.
pub struct Desk {
    folder: TempDir,
    program: PathBuf,
}

fn files_below(folder: &Path) -> BTreeSet<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_below(&path) } else { [path].into() }).collect()
}

impl Desk {
    pub fn new(release: &Path, program: impl Into<PathBuf>) -> Self {
        let (folder, source) = (TempDir::new().unwrap(), release.join("desk"));
        for file in files_below(&source) {
            let copy = folder.path().join(file.strip_prefix(&source).unwrap());
            fs::create_dir_all(copy.parent().unwrap()).unwrap();
            fs::copy(file, copy).unwrap();
        }
        Self { folder, program: program.into() }
    }

    /// Arguments are split at spaces, but for those in double quotes.
    pub fn run(&self, line: &str) -> Output {
        let parts = line.split('"').enumerate();
        let words = parts.flat_map(|(i, part)| if i % 2 == 1 { vec![part] } else { part.split_whitespace().collect() });
        Command::new(&self.program).current_dir(&self.folder).args(words).output().unwrap()
    }

    /// The exit code, the JSON that is printed, and the files that are new.
    pub fn observe(&self, line: &str) -> Value {
        let before = files_below(self.folder.path());
        let output = self.run(line);
        let described = |path: &PathBuf| {
            let name = path.strip_prefix(&self.folder).unwrap().to_string_lossy().replace('\\', "/");
            (name, content(path))
        };
        let files: Map<_, _> = files_below(self.folder.path()).difference(&before).map(described).collect();
        let printed = serde_json::from_slice::<Value>(&output.stdout).ok();
        json!({ "exit": output.status.code(), "json": printed, "files": files })
    }

    /// The long flags that each command's help lists.
    pub fn flags(&self) -> BTreeMap<&'static str, String> {
        let listed = |command: &str| {
            let help = String::from_utf8(self.run(&format!("{command} --help")).stdout).unwrap();
            let heads = help.lines().map(str::trim).filter(|line| line.starts_with('-') && !line.starts_with("- "));
            let flags = heads.filter_map(|line| line.split(' ').find(|word| word.starts_with("--")));
            flags.collect::<Vec<_>>().join(" ")
        };
        COMMANDS_WITH_FLAGS.into_iter().map(|command| (command, listed(command))).collect()
    }
}

/// What a script reads in a file, or what a user's template has put there. Of the rest, only the name counts.
fn content(path: &Path) -> Value {
    let (name, text) = (path.file_name().unwrap().to_string_lossy(), fs::read_to_string(path).unwrap_or_default());
    if name == "summary.csv" || name == "sweep.csv" {
        return table(&text);
    }
    if name.ends_with(".json") {
        return serde_json::from_str(&text).unwrap();
    }
    let is_own = |words: &&str| ["own: ", "Works ", "Sized "].iter().any(|start| words.starts_with(start));
    let own: Map<_, _> = text.split(['<', '>']).filter(is_own).map(|words| (words.to_owned(), true.into())).collect();
    if own.is_empty() { Value::Null } else { own.into() }
}

/// A script may go by a column's name or by its place, so the header is kept as one text too.
fn table(text: &str) -> Value {
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let header = reader.headers().unwrap().clone();
    let cell = |cell: &str| cell.parse::<f64>().map_or(cell.into(), Value::from);
    let row = |row: csv::StringRecord| {
        let cells = header.iter().zip(&row).filter(|(_, text)| !text.is_empty());
        cells.map(|(title, text)| (title.to_owned(), cell(text))).collect::<Map<_, _>>()
    };
    let rows: Vec<_> = reader.records().map(Result::unwrap).map(row).collect();
    json!({ "header": text.lines().next(), "rows": rows })
}
