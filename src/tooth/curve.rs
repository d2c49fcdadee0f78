//! The exact curves that a tooth is made of.

use kurbo::{Line, Point, Vec2};

use super::arc::Arc;
use super::bezier::Bezier;
use super::ellipse::Ellipse;
use super::involute::Involute;
use super::trochoid::Trochoid;
use crate::solve;

/// A place on a curve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub point: Point,
    /// Of unit length, also where the curve's derivative vanishes.
    pub tangent: Vec2,
    /// Positive where the curve turns counter-clockwise, so a hollow fillet's is negative.
    /// Infinite at a sharp corner.
    pub curvature: f64,
}

/// A smooth curve with a parameter from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Curve {
    Line(Line),
    Arc(Arc),
    /// Between two roll lengths.
    Involute(Involute, f64, f64),
    Trochoid(Trochoid),
    Ellipse(Ellipse),
    Bezier(Bezier),
}

impl Curve {
    pub fn at(&self, t: f64) -> Sample {
        match self {
            Self::Line(line) => {
                Sample { point: line.p0.lerp(line.p1, t), tangent: (line.p1 - line.p0).normalize(), curvature: 0.0 }
            }
            Self::Arc(arc) => arc.at(t),
            Self::Involute(involute, from, to) => involute.at(from + t * (to - from)),
            Self::Trochoid(trochoid) => trochoid.at(t),
            Self::Ellipse(ellipse) => ellipse.at(t),
            Self::Bezier(bezier) => bezier.at(t),
        }
    }

    /// The distance from the gear's centre at `t`. On a flank or fillet it only grows.
    pub fn radius_at(&self, t: f64) -> f64 {
        self.at(t).point.to_vec2().length()
    }

    /// Where a flank or fillet crosses the circle of `radius`, or its nearer end.
    pub fn crossing(&self, radius: f64) -> Point {
        self.at(solve::root(|t| self.radius_at(t) - radius, 0.0, 1.0)).point
    }

    /// The least radius of curvature of the curve's hollow part.
    pub fn least_hollow_radius(&self) -> f64 {
        -1.0 / solve::least(|t| self.at(t).curvature, 0.0, 1.0, if matches!(self, Self::Bezier(_)) { 32 } else { 8 })
    }
}

/// The point at `radius` from the centre and at a polar angle.
pub(crate) fn polar(radius: f64, angle: f64) -> Point {
    let (sin, cos) = angle.sin_cos();
    Point::new(radius * sin, radius * cos)
}

pub(crate) fn polar_angle(point: Point) -> f64 {
    point.x.atan2(point.y)
}
