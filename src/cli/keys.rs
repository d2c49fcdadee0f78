//! The design keys as flags.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches};

use crate::design::{DesignError, Draft, Fallback, Key, Kind, Quantity};

pub(super) fn flag(key: Key) -> String {
    key.name().replace('_', "-")
}

pub(super) fn flags() -> impl Iterator<Item = Arg> {
    Key::ALL.iter().map(|&key| {
        let (heading, help) = key.help();
        let words = if let Kind::Word(words) = key.kind() { format!(": {}", words.join(", ")) } else { String::new() };
        let default =
            if let Fallback::Typed(text) = key.fallback() { format!(" [default: {text}]") } else { String::new() };
        let (help, derived) = help.split_at(help.find(" [").unwrap_or(help.len()));
        let arg = Arg::new(key.name()).long(flag(key)).aliases(key.name().contains('_').then(|| key.name()));
        arg.value_name(value_name(key))
            .allow_hyphen_values(true)
            .help_heading(heading)
            .help(format!("{help}{words}{derived}{default}"))
    })
}

fn value_name(key: Key) -> &'static str {
    match (key.kind(), key.quantity()) {
        (Kind::Text, _) => "TEXT",
        (Kind::Word(_), _) => "WORD",
        (Kind::Keyway, _) => "SIZE",
        (Kind::Shape, _) => "\"N N ...\"",
        (_, Quantity::Length | Quantity::Millimetres) => "L",
        (_, Quantity::Angle) => "DEG",
        _ => "N",
    }
}

pub(super) fn design_path(matches: &ArgMatches) -> Option<&Path> {
    matches.get_one::<PathBuf>("design").map(PathBuf::as_path)
}

/// The design file, if there is one, with the flags laid over it.
pub(super) fn draft(matches: &ArgMatches) -> Result<Draft, DesignError> {
    let flags = flag_draft(matches)?;
    Ok(file_draft(design_path(matches))?.overridden_by(flags))
}

pub(super) fn file_draft(path: Option<&Path>) -> Result<Draft, DesignError> {
    Ok(path.map(Draft::read).transpose()?.unwrap_or_default())
}

pub(super) fn flag_draft(matches: &ArgMatches) -> Result<Draft, DesignError> {
    let mut flags = Draft::new();
    for &key in Key::ALL {
        if let Some(text) = matches.get_one::<String>(key.name()) {
            flags.insert(key, text)?;
        }
    }
    Ok(flags)
}
