//! A meaning for each column of a block, from its header, the other headers and its cells.

mod bodies;
mod by_release;
mod by_user;
mod by_vocabulary;
mod choose;
mod chooser;
mod fit;
mod pitch;
mod role;

pub(super) use choose::choose;
pub(super) use chooser::Setting;
pub(super) use role::{Column, Role};
