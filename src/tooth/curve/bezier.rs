//! The spline fillet: one Bézier curve, tangent to the root circle and to the flank.

use kurbo::{Point, Vec2};

use super::sample::Sample;
use crate::design::Shape;
use crate::solve;
use crate::tooth::blank::Blank;

const MOST_POINTS: usize = 4 + (Shape::MOST - 3) / 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bezier {
    points: [Point; MOST_POINTS],
    count: usize,
}

impl Bezier {
    /// In the space whose middle is at the angle `axis`, ending on the flank at `start`.
    pub fn new(blank: Blank, root_radius: f64, axis: f64, start: Sample, shape: &Shape, module: f64) -> Self {
        let numbers = shape.numbers();
        let (origin, up) = (blank.point(root_radius, axis), module * blank.up(axis));
        let foot_angle = axis - numbers[0] * module / blank.arm(root_radius);
        let foot = blank.point(root_radius, foot_angle);
        let inner = numbers[2..numbers.len() - 1].chunks(2).map(|pair| origin + pair[0] * up.turn_90() + pair[1] * up);
        let lower = [foot, foot + blank.up(foot_angle).turn_90() * (numbers[1] * module)];
        let upper = [start.point - start.tangent * (numbers[numbers.len() - 1] * module), start.point];
        let mut curve = Self { points: [foot; MOST_POINTS], count: 0 };
        for point in lower.into_iter().chain(inner).chain(upper) {
            curve.points[curve.count] = point;
            curve.count += 1;
        }
        curve
    }

    /// By de Casteljau's rule, whose last three points hold both derivatives.
    pub fn at(&self, t: f64) -> Sample {
        let mut points = self.points;
        for count in (3..self.count).rev() {
            for i in 0..count {
                points[i] = points[i].lerp(points[i + 1], t);
            }
        }
        let (first, second, degree) = (points[1] - points[0], points[2] - points[1], (self.count - 1) as f64);
        let direction: Vec2 = first.lerp(second, t);
        Sample {
            point: points[0].lerp(points[1], t) + t * direction,
            tangent: direction.normalize(),
            curvature: (degree - 1.0) / degree * first.cross(second) / direction.length().powi(3),
        }
    }

    /// How steeply the curve leaves the root, at places along it. All must be above zero.
    pub fn rises(&self, blank: Blank) -> impl Iterator<Item = f64> {
        solve::steps(0.0, 1.0, 48)
            .map(|t| t.max(1e-3))
            .map(move |t| self.at(t).tangent.dot(blank.up(blank.angle(self.at(t).point))) / t)
    }

    /// Whether it only rises, and stays on its own side of its foot.
    pub fn is_a_fillet(&self, blank: Blank) -> bool {
        let foot = blank.angle(self.points[0]);
        self.rises(blank).all(|rise| rise > 0.0)
            && solve::steps(0.02, 1.0, 24).all(|t| blank.angle(self.at(t).point) < foot)
    }
}
