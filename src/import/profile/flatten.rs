//! Curves as points so close that the lines between them stray no more than a few millionths of
//! the curve's size.

use std::f64::consts::TAU;

use kurbo::{ParamCurve, PathSeg, Point, Vec2};
use nalgebra::Vector4;

use super::plane::Vector;
use crate::shape::Spline;
use crate::solve;

/// With the half axes `major` and `minor`, from the angle `start`.
pub(super) fn ellipse(center: Point, major: Vec2, minor: Vec2, start: f64, sweep: f64) -> Vec<Point> {
    let count = (sweep.abs().min(TAU) * 120.0) as usize + 16;
    solve::steps(start, start + sweep, count).map(|angle| center + angle.cos() * major + angle.sin() * minor).collect()
}

/// The bulge is the tangent of a quarter of the arc's angle.
pub(super) fn bulged(from: Point, to: Point, bulge: f64) -> Vec<Point> {
    if bulge.abs() < 1e-9 {
        return vec![from, to];
    }
    let center = from.midpoint(to) + (to - from).turn_90() * ((1.0 - bulge * bulge) / (4.0 * bulge));
    let mut points = ellipse(center, from - center, (from - center).turn_90(), 0.0, 4.0 * bulge.atan());
    let last = points.len() - 1;
    (points[0], points[last]) = (from, to);
    points
}

pub(super) fn segment(segment: PathSeg) -> Vec<Point> {
    let hull = segment.to_cubic();
    let bend = (hull.p1 - hull.p0).normalize().cross((hull.p3 - hull.p2).normalize()).abs();
    let count = if matches!(segment, PathSeg::Line(_)) {
        1
    } else if bend < 0.2 {
        12
    } else {
        64
    };
    solve::steps(0.0, 1.0, count).map(|t| segment.eval(t)).collect()
}

/// A rational B-spline, by de Boor's rule. `None` if its knots do not suit its points.
pub(super) fn nurbs(degree: usize, knots: &[f64], points: &[Vector], weights: &[f64]) -> Option<Vec<Vector>> {
    if !(1..=15).contains(&degree)
        || points.len() <= degree
        || knots.len() != points.len() + degree + 1
        || !knots.is_sorted()
    {
        return None;
    }
    let weighted = |i: usize| points[i].push(1.0) * weights.get(i).copied().unwrap_or(1.0);
    let at = |span: usize, u: f64| {
        let mut net: Vec<Vector4<f64>> = (span - degree..=span).map(weighted).collect();
        for round in 1..=degree {
            for j in (round..=degree).rev() {
                let (low, high) = (knots[span - degree + j], knots[span + 1 + j - round]);
                net[j] = net[j - 1].lerp(&net[j], (u - low) / (high - low));
            }
        }
        net[degree].xyz() / net[degree].w
    };
    let (spans, count) =
        ((degree..points.len()).filter(|&span| knots[span] < knots[span + 1]), (160 / (points.len() - degree)).max(12));
    Some(spans.flat_map(|span| solve::steps(knots[span], knots[span + 1], count).map(move |u| at(span, u))).collect())
}

/// Every program draws its own curve through fit points. This one ends as a parabola would, unless
/// it is given a direction.
pub(super) fn through(mut points: Vec<Point>, directions: [Vec2; 2]) -> Vec<Point> {
    points.dedup();
    let (&[a, b, c, ..], &[.., x, y, z]) = (&points[..], &points[..]) else { return points };
    let parabola = |a: Point, b: Point, c: Point| {
        let share = a.distance(b) / (a.distance(b) + b.distance(c));
        (b - a).normalize() * (1.0 + share) - (c - b).normalize() * share
    };
    let [first, last] = [(directions[0], parabola(a, b, c)), (directions[1], -parabola(z, y, x))]
        .map(|(given, found)| if given.hypot2() > 0.0 { given.normalize() } else { found });
    Spline::through(&points, [first, last]).spans.into_iter().flat_map(|span| segment(span.into())).collect()
}
