//! Settles what a design leaves open, so that the tooth fits its space and clears its mate.

mod envelope;
mod fillet;
mod shaper;
mod tip_path;

pub(crate) use envelope::Envelope;
pub(crate) use fillet::choose_fillet;
pub(crate) use shaper::choose_shaper;
pub(crate) use tip_path::TipPath;
