//! The cutter, where it stands to cut a tooth.

use super::curve::{Corner, Trochoid};
use super::proportions::Proportions;
use crate::design::{Flank, Sides};

/// How a cutter rolls with the blank.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Cutter {
    /// The blank's circle that the cutter rolls on.
    pub rolling_radius: f64,
    /// Of the cutter's own rolling circle; zero for a rack.
    pub curvature: f64,
}

impl Proportions {
    pub(super) fn cutter(&self) -> Cutter {
        Cutter { rolling_radius: self.reference_radius(), curvature: 0.0 }
    }

    /// All that a corner of `radius` modules sweeps out on one side.
    pub fn trochoid(&self, flank: Flank, radius: f64) -> Trochoid {
        let (cutter, radius) = (self.cutter(), radius * self.module);
        let corner = Corner {
            cutter_curvature: cutter.curvature,
            height: self.root_radius() - cutter.rolling_radius + radius,
            radius,
            cos_helix: self.helix_angle.cos(),
        };
        Trochoid::new(self.blank(), cutter.rolling_radius, corner, &self.involute(flank))
    }

    /// The flat that is left on the cutter's tip between corners of these radii, in modules.
    ///
    /// The tip fits as a whole when this is not negative. One corner may well reach past the middle.
    pub(super) fn cutter_land(&self, radii: Sides<f64>) -> f64 {
        let pitch = self.pitch_angle() * self.blank().arm(self.cutter().rolling_radius);
        let offsets = Sides::each(|flank| self.trochoid(flank, radii[flank]).offset);
        (pitch - offsets.sum()) * self.helix_angle.cos() / self.module
    }
}
