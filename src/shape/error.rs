//! Why a shape cannot be made as it was asked for.

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum ShapeError {
    #[error("tolerance must be a positive length, such as {0}")]
    NotALength(String),
    #[error("the tolerance is finer than {medium} can hold; the least tolerance that works is {least}")]
    TooFine { medium: &'static str, least: String },
    #[error("it would take {count} {what}, over the limit of 50 million; {mend}")]
    TooMany { count: u64, what: &'static str, mend: &'static str },
    #[error("the {0} curve cannot be followed to this tolerance; give a larger tolerance")]
    Unmet(&'static str),
    #[error("the single precision of a mesh cannot keep this outline's corners apart; give a larger tolerance")]
    Blurred,
    #[error("sector = {asked}: a sector has 1 to {} teeth; leave it out for the whole gear", teeth - 1)]
    Sector { asked: u32, teeth: u32 },
}

impl ShapeError {
    /// Refuses more triangles or points than a file may have.
    pub(super) fn check_count(count: f64, what: &'static str, mend: &'static str) -> Result<(), Self> {
        if count <= 50e6 { Ok(()) } else { Err(Self::TooMany { count: count as u64, what, mend }) }
    }
}
