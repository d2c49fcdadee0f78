//! Circular arcs.

use std::f64::consts::FRAC_PI_2;

use kurbo::{Point, Vec2};

use super::curve::Sample;

/// An arc, with its angles counter-clockwise from +X as CAD has them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Arc {
    pub center: Point,
    pub radius: f64,
    pub start: f64,
    /// Negative for a clockwise arc.
    pub sweep: f64,
}

impl Arc {
    /// The arc about the gear's centre from one polar angle to another.
    pub fn concentric(radius: f64, from: f64, to: f64) -> Self {
        Self { center: Point::ORIGIN, radius, start: FRAC_PI_2 - from, sweep: from - to }
    }

    pub fn at(&self, t: f64) -> Sample {
        let outward = Vec2::from_angle(self.start + t * self.sweep);
        let turn = self.sweep.signum();
        Sample {
            point: self.center + self.radius * outward,
            tangent: turn * outward.turn_90(),
            curvature: turn / self.radius,
        }
    }
}
