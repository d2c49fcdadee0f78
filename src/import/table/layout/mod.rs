//! Where a sheet has its headers, its gears and its headings.

mod blocks;
mod head;
mod labels;
mod panels;
mod plan;
mod title;
mod turn;

pub(super) use blocks::{Block, Caption};
pub(super) use labels::{Labels, SEARCHED};
pub(super) use plan::{Layout, Promise};
pub(super) use title::Title;
