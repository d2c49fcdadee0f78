//! Standard output and standard error. Colour shows only on a terminal that wants it.

use std::fmt::Display;
use std::io::{self, Write};

use clap::ArgMatches;
use clap::builder::styling::AnsiColor;
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use super::failure::Failure;
use crate::text;

/// A reader that has gone away, as `head` does, is not an error.
pub(super) fn print(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Print(error)),
        _ => Ok(()),
    }
}

/// `json` with `--json`, and else `text`.
pub(super) fn result(matches: &ArgMatches, json: &impl Serialize, text: &str) -> Result<(), Failure> {
    if !matches.get_flag("json") {
        return print(text);
    }
    print(&(serde_json::to_string_pretty(json).map_err(|error| Failure::Print(error.into()))? + "\n"))
}

/// A bar on standard error, which shows only on a terminal.
pub(super) fn progress(steps: usize) -> ProgressBar {
    let style =
        ProgressStyle::with_template("{bar:40} {pos}/{len} {msg}").unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(steps as u64).with_style(style)
}

pub(super) fn warning(message: impl Display) {
    tell(AnsiColor::Yellow, "warning", message);
}

pub(super) fn error(message: impl Display) {
    tell(AnsiColor::Red, "error", message);
}

fn tell(color: AnsiColor, kind: &str, message: impl Display) {
    let style = color.on_default().bold();
    // There is nowhere left to report a failure of standard error.
    let _ = writeln!(anstream::stderr(), "{style}{kind}:{style:#} {}", text::one_line(&message.to_string()));
}
