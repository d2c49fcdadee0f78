//! Work on more than one gear: comparing, optimising, sweeping, batches and checks.

mod compare;
mod error;
mod minimax;
mod optimize;
mod spline_search;

pub(crate) use compare::Comparison;
pub(crate) use error::StudyError;
pub(crate) use optimize::Optimum;
