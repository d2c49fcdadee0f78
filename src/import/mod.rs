//! Reads what other programs and people have saved. No gear maths.

mod profile;
mod table;

pub(crate) use profile::Profile;
pub(crate) use table::Table;

/// A file that cannot be read. The message names the file, the place and what would work.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct ImportError(String);

impl ImportError {
    fn new(path: &std::path::Path, why: impl std::fmt::Display) -> Self {
        Self(format!("{}: {why}", path.display()))
    }
}
