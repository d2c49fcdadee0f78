//! One gear's cells become a draft, the results that they state, and doubts.

mod around;
mod cells;
mod keyway;
mod kinds;
mod plain_text;
mod read;
mod reader;

pub(super) use read::read;
pub(crate) use reader::{Claim, Line};
pub(super) use reader::{Context, placed};
