//! How the teeth run across the face: straight, along a helix, or along two helices and a gap.

use crate::design::{Design, Hand};
use crate::tooth::proportions::Proportions;

/// How far a herringbone's groove lies behind the root circle, in modules.
const GROOVE_DEPTH: f64 = 0.25;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Face {
    pub width: f64,
    /// Of each helix: the whole face, or half of what the gap leaves.
    pub helix_width: f64,
    /// How far the section turns over the first helix: counter-clockwise, or on a rack along −X.
    pub twist: f64,
    pub is_herringbone: bool,
    /// The radius of the groove's floor, where the helices leave a gap.
    pub groove: Option<f64>,
}

impl Face {
    pub fn new(design: &Design, proportions: &Proportions) -> Self {
        let (helix_width, way) = (design.helix_width(), if design.hand == Hand::Left { -1.0 } else { 1.0 });
        let floor = proportions.root_radius() - GROOVE_DEPTH * design.module;
        Self {
            width: design.face_width,
            helix_width,
            twist: way * helix_width * proportions.twist_rate(),
            is_herringbone: design.gap_width.is_some(),
            groove: design.gap_width.filter(|&gap| gap > 0.0).map(|_| floor),
        }
    }

    /// The width that has teeth on it.
    pub fn toothed_width(&self) -> f64 {
        if self.is_herringbone { 2.0 * self.helix_width } else { self.width }
    }
}
