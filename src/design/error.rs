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
    /// The design key at fault, if one is.
    pub fn key(&self) -> Option<&str> {
        self.key.map(Key::name)
    }

    /// The line of the design file at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.place.line
    }

    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { key: None, place: Place::default(), message: message.into() }
    }

    pub(super) fn about(key: Key, message: impl Into<String>) -> Self {
        Self { key: Some(key), ..Self::new(message) }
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
