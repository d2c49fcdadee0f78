//! The metal behind the teeth, and their run across it.

mod face;
mod hub;
mod rim;

pub(crate) use face::Face;
pub(crate) use hub::Hub;
pub(crate) use rim::Rim;
