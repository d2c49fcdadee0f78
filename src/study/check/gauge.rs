//! How far a point is from the exact tooth, and from which part of it.

use kurbo::{Affine, Line, ParamCurveNearest, Point, Vec2};
use serde::Serialize;

use crate::design::{Flank, Sides};
use crate::solve;
use crate::tooth::{Side, Tooth};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Zone {
    Flank,
    Fillet,
    Root,
    Tip,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Reading {
    pub zone: Zone,
    pub flank: Flank,
    /// From tooth 0 towards −X, and negative the other way.
    pub tooth: i32,
    /// Along the normal. Negative is missing metal.
    pub deviation: f64,
    /// Out of the metal.
    pub normal: Vec2,
    /// The length of the outline from the middle of the root to the nearest place on it.
    pub along: f64,
}

/// Lines to a fillet. So many stray a millionth of a module from it.
const LINES: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct Gauge {
    pub tooth: Tooth,
    /// Each fillet and any radial flank, as points and their `along`.
    lower: Sides<Vec<(Point, f64)>>,
    /// Angles: of each side's foot, middle of the root, and corner of the tip.
    feet: Sides<f64>,
    middles: Sides<f64>,
    corners: Sides<f64>,
}

impl Gauge {
    pub fn new(tooth: Tooth) -> Self {
        let (proportions, feet) = (tooth.proportions, tooth.sides.map(Side::foot_angle));
        let half_land = (proportions.pitch_angle() - feet.sum()) / 2.0;
        let lower = tooth.sides.map(|side| {
            let points = solve::steps(0.0, 1.0, LINES)
                .map(|t| side.fillet().at(t).point)
                .chain(side.below_involute().skip(1).map(|link| link.curve.at(1.0).point));
            let start = (side.fillet().at(0.0).point, half_land * proportions.blank().arm(proportions.root_radius()));
            let measured = points.scan(start, |last, point| {
                *last = (point, last.1 + last.0.distance(point));
                Some(*last)
            });
            measured.collect()
        });
        let corners = tooth.sides.map(Side::tip_angle);
        Self { tooth, lower, feet, middles: feet.map(|foot| foot + half_land), corners }
    }

    /// Whether the tips are the outermost of the gear, and its flanks may run straight to the centre.
    pub fn is_wheel(&self) -> bool {
        self.tooth.proportions.blank().curvature > 0.0
    }

    /// One number for each tooth, whichever way round it was counted.
    pub fn numbered(&self, tooth: i32) -> i32 {
        let proportions = &self.tooth.proportions;
        if proportions.blank().is_round() { tooth.rem_euclid(proportions.teeth.abs() as i32) } else { tooth }
    }

    /// `along` at the form circle.
    pub fn form_along(&self, flank: Flank) -> f64 {
        self.lower[flank].last().map_or(0.0, |last| last.1)
    }

    pub fn read(&self, point: Point) -> Reading {
        self.read_expecting(point, |_, _| 0.0, 0.0)
    }

    /// Near a corner of the tip, a point belongs to whichever of flank and tip it is more in line
    /// with, given how far each of them is off elsewhere.
    pub fn read_expecting(&self, point: Point, flank_off: impl Fn(i32, Flank) -> f64, tip_off: f64) -> Reading {
        let (proportions, blank) = (&self.tooth.proportions, self.tooth.proportions.blank());
        let (radius, angle) = (blank.radius(point), blank.angle(point));
        let count = ((self.middles.drive - angle) / proportions.pitch_angle()).floor();
        let (tooth, angle) = (count as i32, angle + count * proportions.pitch_angle());
        let flank = if angle > (self.corners.drive - self.corners.coast) / 2.0 { Flank::Drive } else { Flank::Coast };
        let (angle, mirror) = if flank == Flank::Drive { (angle, Affine::IDENTITY) } else { (-angle, Affine::FLIP_X) };
        let (side, local) = (&self.tooth.sides[flank], blank.point(radius, angle));
        let reading = |zone, deviation, normal: Vec2, along| Reading { zone, flank, tooth, deviation, normal, along };

        // Two involutes of one base circle are everywhere the same distance apart.
        let (involute, roll) = (side.involute, side.involute.roll_at(radius));
        let off = involute.arm() * (angle - involute.angle_at(radius));
        let (foot_roll, outward) = (roll - off, blank.up(angle));
        let along = self.form_along(flank) + involute.length(side.form_roll, foot_roll);
        let on_flank = (involute.reaches(radius) && foot_roll >= side.form_roll)
            .then(|| reading(Zone::Flank, off, Vec2::from_angle(involute.load_angle(foot_roll)), along));
        let on_root = (angle > self.feet[flank]).then(|| {
            reading(
                Zone::Root,
                radius - proportions.root_radius(),
                outward,
                (self.middles[flank] - angle) * blank.arm(radius),
            )
        });
        let is_high = radius - side.form_radius() > 2.0 * off.abs();
        let on_fillet = (on_flank.is_none() || !is_high).then(|| {
            let (i, line) = nearest_line(&self.lower[flank], local);
            let (nearest, tangent) = (line.nearest(local, 0.0), (line.p1 - line.p0).normalize());
            let normal = if tangent.is_finite() { -tangent.turn_90() } else { outward };
            let deviation = nearest.distance_sq.sqrt().copysign((local - line.p0).dot(normal));
            reading(
                if i < LINES { Zone::Fillet } else { Zone::Flank },
                deviation,
                normal,
                self.lower[flank][i].1 + nearest.t * line.length(),
            )
        });
        let lower = [on_flank, on_root, on_fillet]
            .into_iter()
            .flatten()
            .min_by(|a, b| a.deviation.abs().total_cmp(&b.deviation.abs()));
        let (over, expected) = (radius - proportions.tip_radius, flank_off(tooth, flank));
        let best = match lower {
            Some(lower)
                if off > expected.max(0.0) + 0.02 * proportions.module
                    || (over - tip_off).abs() > (lower.deviation - expected).abs() =>
            {
                lower
            }
            _ => reading(Zone::Tip, over, outward, along),
        };
        let turn = blank.turn(count * proportions.pitch_angle()).with_translation(Vec2::ZERO);
        Reading { normal: (turn * mirror * best.normal.to_point()).to_vec2(), ..best }
    }
}

/// By every sixteenth point first.
fn nearest_line(points: &[(Point, f64)], to: Point) -> (usize, Line) {
    let line = |i: usize| Line::new(points[i].0, points[i + 1].0);
    let least = |indices: &mut dyn Iterator<Item = usize>, distance: &dyn Fn(usize) -> f64| {
        indices.map(|i| (distance(i), i)).min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |best| best.1)
    };
    let to_point = |i: usize| (points[i].0 - to).hypot2();
    let rough = least(&mut (0..=LINES).step_by(16), &to_point);
    let near = least(&mut (rough.saturating_sub(16)..=(rough + 16).min(LINES)), &to_point);
    let best = least(&mut [near.saturating_sub(1), near.min(LINES - 1), points.len() - 2].into_iter(), &|i| {
        line(i).nearest(to, 0.0).distance_sq
    });
    (best, line(best))
}
