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

    /// Refuses more unknowns than the limit. They grow as `refinement` to the power `dimensions`.
    pub(super) fn check_unknowns(unknowns: f64, refinement: f64, dimensions: f64) -> Result<(), Self> {
        const MOST: f64 = 5e6;
        if unknowns <= MOST {
            return Ok(());
        }
        let largest = (10.0 * refinement * (MOST / unknowns).powf(dimensions.recip())).floor() / 10.0;
        let mend = if largest >= 0.5 {
            format!("the largest refinement that works is {largest}")
        } else {
            "give a smaller face_width or rim_thickness".to_owned()
        };
        Err(Self::new(format!("the model would have more than the limit of 5 million unknowns; {mend}")))
    }
}
