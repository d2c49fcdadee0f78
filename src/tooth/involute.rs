//! The involute of the base circle.

use super::curve::{Sample, polar};

/// inv α = tan α − α.
pub(super) fn inv(angle: f64) -> f64 {
    angle.tan() - angle
}

/// An involute flank. Places on it are named by *roll length*: the length of the taut string from
/// the base circle, which is also the flank's radius of curvature there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Involute {
    pub base_radius: f64,
    /// The polar angle at which it leaves the base circle.
    pub base_angle: f64,
}

impl Involute {
    /// The roll length at `radius`; zero inside the base circle.
    pub fn roll_at(&self, radius: f64) -> f64 {
        ((radius - self.base_radius) * (radius + self.base_radius)).max(0.0).sqrt()
    }

    pub fn radius_at(&self, roll: f64) -> f64 {
        self.base_radius.hypot(roll)
    }

    /// The polar angle at `radius`. Inside the base circle the flank continues radially.
    pub fn angle_at(&self, radius: f64) -> f64 {
        let tan = self.roll_at(radius) / self.base_radius;
        self.base_angle - (tan - tan.atan())
    }

    /// The angle between the flank's normal and a line square across the tooth.
    pub fn load_angle(&self, roll: f64) -> f64 {
        roll / self.base_radius - self.base_angle
    }

    pub fn at(&self, roll: f64) -> Sample {
        let tangent = polar(1.0, -self.load_angle(roll)).to_vec2();
        let point = (self.base_radius * tangent - roll * tangent.turn_90()).to_point();
        Sample { point, tangent, curvature: 1.0 / roll }
    }
}
