//! A place on a curve.

use kurbo::{Point, Vec2};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub point: Point,
    /// Of unit length, also where the curve's derivative vanishes.
    pub tangent: Vec2,
    /// Positive where the curve turns counter-clockwise, so a hollow fillet's is negative.
    /// Infinite at a sharp corner.
    pub curvature: f64,
}
