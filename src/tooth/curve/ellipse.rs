//! The elliptical fillet of Yılmaz and Karpat.

use kurbo::{Point, Vec2};

use super::sample::Sample;

/// An arc of an ellipse that has its vertex on the root circle and is tangent to the flank.
///
/// It is held as a rational quadratic Bézier curve, which stays well conditioned where the
/// ellipse grows without bound towards a parabola.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ellipse {
    vertex: Point,
    /// Where the two end tangents meet.
    knee: Point,
    start: Point,
    weight: f64,
}

impl Ellipse {
    /// The conic with its axis `up` from `vertex` that is tangent to the flank at `start`.
    /// There is none when the start lies below the vertex's tangent, or beyond the axis.
    pub fn new(vertex: Point, up: Vec2, start: Sample) -> Option<Self> {
        let across = up.turn_90();
        let (width, height) = ((start.point - vertex).dot(across), (start.point - vertex).dot(up));
        let rise = start.tangent.dot(up);
        let knee = width - height * start.tangent.dot(across) / rise;
        // Over an eccentric angle Θ the weight is cos(Θ/2), width = a sin Θ and knee = a tan(Θ/2).
        let exists = width > 0.0 && height > 0.0 && rise > 0.0 && knee > 0.0;
        exists.then(|| Self {
            vertex,
            knee: vertex + knee * across,
            start: start.point,
            weight: (width / (2.0 * knee)).sqrt(),
        })
    }

    /// Whether the conic closes. A start that is too high makes it a hyperbola.
    pub fn is_closed(&self) -> bool {
        self.weight < 1.0
    }

    pub fn at(&self, t: f64) -> Sample {
        let (first, second) = (self.knee - self.vertex, self.start - self.knee);
        let (w, s) = (self.weight, 1.0 - t);
        let denominator = s * s + 2.0 * w * s * t + t * t;
        let direction = w * s * s * first + s * t * (first + second) + w * t * t * second;
        Sample {
            point: self.knee + (t * t * second - s * s * first) / denominator,
            tangent: direction.normalize(),
            curvature: 0.5 * w * first.cross(second) * (denominator / direction.length()).powi(3),
        }
    }
}
