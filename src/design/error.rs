//! The refusal of a design.

use std::fmt;
use std::sync::Arc;

use super::key::Key;
use crate::text;

/// A design that cannot be read, or a gear that cannot exist.
///
/// The message names the cause and what would work.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{place}{message}")]
pub struct DesignError {
    key: Option<Key>,
    is_of_mate: bool,
    place: Place,
    message: String,
}

/// Where something was typed.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Place {
    pub file: Option<Arc<str>>,
    pub line: Option<usize>,
}

impl DesignError {
    /// The design key at fault, if one is. One of the mate's own is written `mate.face_width`.
    pub fn key(&self) -> Option<&str> {
        self.key.map(if self.is_of_mate { Key::mate_name } else { Key::name })
    }

    /// The line of the design file at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.place.line
    }

    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { key: None, is_of_mate: false, place: Place::default(), message: message.into() }
    }

    pub(super) fn about(key: Key, message: impl Into<String>) -> Self {
        Self { key: Some(key), ..Self::new(message) }
    }

    /// The same refusal of the mate's design, in our keys.
    pub(crate) fn of_mate(self) -> Self {
        let Some(key) = self.key else { return Self { message: format!("for the mate, {}", self.message), ..self } };
        let name = key.for_mate().map_or(key.mate_name(), Key::name);
        let message = match self.message.strip_prefix(key.name()) {
            Some(rest) => format!("{name}{rest}"),
            None => format!("{name}: {}", self.message),
        };
        Self { key: key.for_mate().or(Some(key)), is_of_mate: key.for_mate().is_none(), message, ..self }
    }

    pub(super) fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => write!(f, "{file}, line {line}: "),
            (Some(file), None) => write!(f, "{file}: "),
            (None, Some(line)) => write!(f, "line {line}: "),
            (None, None) => Ok(()),
        }
    }
}

/// A user's text, quoted on one short line for a message.
pub(super) fn quoted(text: &str) -> String {
    format!("`{}`", text::shortened(text, 60))
}
