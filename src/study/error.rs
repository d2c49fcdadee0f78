//! Why a study cannot be made.

use crate::design::DesignError;
use crate::export::ExportError;
use crate::fe::FeError;

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum StudyError {
    #[error(transparent)]
    Design(#[from] DesignError),
    #[error(transparent)]
    Fe(#[from] FeError),
    #[error(transparent)]
    Export(#[from] ExportError),
    #[error("{0}")]
    Other(String),
}
