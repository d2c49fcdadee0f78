//! Where a sheet has its headers, its gears and its headings.

mod block;
mod head;
mod labels;
mod panels;
mod plan;
mod sorter;
mod title;
mod turn;

pub(super) use block::{Block, Caption};
pub(super) use labels::{Labels, SEARCHED};
pub(super) use plan::{Layout, Promise};
pub(super) use title::Title;
