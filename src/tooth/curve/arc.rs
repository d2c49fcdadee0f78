//! Circular arcs.

use kurbo::{Affine, Point, Vec2};

use super::sample::Sample;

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
    /// `motion` turns, shifts, mirrors and scales evenly.
    #[must_use]
    pub fn moved(self, motion: Affine) -> Self {
        let ([cos, sin, ..], way) = (motion.as_coeffs(), motion.determinant().signum());
        Self {
            center: motion * self.center,
            radius: self.radius * cos.hypot(sin),
            start: way * self.start + sin.atan2(cos),
            sweep: way * self.sweep,
        }
    }

    #[must_use]
    pub fn reversed(self) -> Self {
        Self { start: self.start + self.sweep, sweep: -self.sweep, ..self }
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
