//! The lines of a drawing.

use crate::figure::pen::{BLACK, Pen};

pub(super) const THICK: Pen = Pen::new("VISIBLE", BLACK, 0.5);
pub(super) const THIN: Pen = Pen::new("THIN", BLACK, 0.18);
pub(super) const CHAIN: Pen = Pen { color: BLACK, ..Pen::CENTRELINE };
