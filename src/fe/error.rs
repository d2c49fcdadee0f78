//! Why there is no finite-element answer.

/// A finite-element model that cannot be made or solved. The message names what would work.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct FeError {
    message: String,
}

impl FeError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into() }
    }

    pub(super) fn unmeshable() -> Self {
        Self::new("this tooth cannot be meshed: its tip, neck or rim is too thin; thicken it, or refine the mesh")
    }

    pub(super) fn out_of_memory() -> Self {
        Self::new("memory ran out in solving this model; lower the refinement, or close other programs")
    }
}
