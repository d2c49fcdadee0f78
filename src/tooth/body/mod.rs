//! The metal behind the teeth.

mod hub;

pub(crate) use hub::{Hub, rim_thickness};
