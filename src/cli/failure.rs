//! What ends a command with exit code 2.

use std::io;
use std::path::PathBuf;

use crate::design::DesignError;
use crate::export::ExportError;
use crate::import::ImportError;
use crate::study::StudyError;

#[derive(Debug, thiserror::Error)]
pub(super) enum Failure {
    #[error(transparent)]
    Design(#[from] DesignError),
    #[error(transparent)]
    Export(#[from] ExportError),
    #[error(transparent)]
    Study(#[from] StudyError),
    #[error(transparent)]
    Import(#[from] ImportError),
    #[error("{0}")]
    Usage(String),
    #[error("cannot write {}: {source}; free some space, close the file in other \
        programs, or choose another folder with -o", path.display())]
    Write { path: PathBuf, source: io::Error },
    #[error("cannot write to standard output: {0}")]
    Print(io::Error),
}
