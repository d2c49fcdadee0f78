//! Why a file cannot be made.

use std::fmt::Display;

use super::format::Format;
use crate::fe::FeError;
use crate::shape::ShapeError;

/// A file that cannot be made as it was asked for. The message names what would work.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct ExportError {
    message: String,
}

impl ExportError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into() }
    }

    /// For a failure that no input should be able to cause.
    pub(super) fn internal(cause: impl Display) -> Self {
        Self::new(format!("{cause}; this is a fault in toothform, please report it with the design"))
    }

    pub(super) fn about(self, format: Format) -> Self {
        Self::new(format!("cannot make the {format} file: {self}"))
    }
}

impl From<ShapeError> for ExportError {
    fn from(error: ShapeError) -> Self {
        Self::new(error.to_string())
    }
}

impl From<FeError> for ExportError {
    fn from(error: FeError) -> Self {
        Self::new(error.to_string())
    }
}
