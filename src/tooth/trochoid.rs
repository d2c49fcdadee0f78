//! The fillet that the rounded corner of a rack cutter leaves.

use std::f64::consts::FRAC_PI_2;

use kurbo::{Affine, Point};

use super::curve::{Sample, polar_angle};
use super::involute::Involute;
use super::proportions::Proportions;
use crate::design::Flank;
use crate::solve;

/// The envelope of the cutter's corner as the rack rolls on the reference circle.
///
/// In the rack's normal plane, u runs along the rolling line from the tooth's centreline and v
/// outward from that line. ψ names a point of the corner by its normal: 0 at the root, and
/// π/2 − α where the corner meets the rack's flank. This is exact for a helical gear too, whose
/// corner is an ellipse in the transverse plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Trochoid {
    rolling_radius: f64,
    cos_helix: f64,
    /// The corner's centre, as (u, v).
    center: Point,
    corner_radius: f64,
    /// The last ψ.
    end: f64,
}

impl Trochoid {
    /// The whole envelope of a corner of `radius` modules.
    pub fn new(proportions: &Proportions, flank: Flank, radius: f64) -> Self {
        let pressure_angle = proportions.pressure_angle[flank];
        let corner_radius = radius * proportions.module;
        let v = (proportions.shift.drive - proportions.dedendum + radius) * proportions.module;
        let u = proportions.half_thickness(flank) - v * pressure_angle.tan() + corner_radius / pressure_angle.cos();
        Self {
            rolling_radius: proportions.reference_radius(),
            cos_helix: proportions.helix_angle.cos(),
            center: Point::new(u, v),
            corner_radius,
            end: FRAC_PI_2 - pressure_angle,
        }
    }

    /// The point of the corner that cuts at `t`, in the rack's transverse plane.
    pub fn cutter_point(&self, t: f64) -> Point {
        let (sin, cos) = (t * self.end).sin_cos();
        Point::new(
            (self.center.x - self.corner_radius * sin) / self.cos_helix,
            self.center.y - self.corner_radius * cos,
        )
    }

    pub fn at(&self, t: f64) -> Sample {
        let (r, cos_helix) = (self.rolling_radius, self.cos_helix);
        let (sin, cos) = (t * self.end).sin_cos();
        let Point { x: u, y: v } = self.cutter_point(t);
        // A point cuts when its normal passes through the pitch point, which is then w away.
        let slope = cos_helix * sin / cos;
        let w = v * slope;
        let onto_gear = Affine::rotate((w - u) / r);
        let stretch = (cos * cos + (sin * cos_helix).powi(2)).sqrt();
        let tangent = Point::new(-cos / stretch, sin * cos_helix / stretch);

        // Rates with ψ of the roll angle, the arc length and the tangent's direction.
        let du = -self.corner_radius * cos / cos_helix;
        let dw = self.corner_radius * sin * slope + v * cos_helix / (cos * cos);
        let rolling = (du - dw) / r;
        let speed = stretch * (self.corner_radius / cos_helix - v * rolling / cos);
        let turning = cos_helix / (stretch * stretch) + rolling;
        Sample {
            point: onto_gear * Point::new(w, r + v),
            tangent: (onto_gear * tangent).to_vec2(),
            curvature: -turning / speed.abs(),
        }
    }

    /// The roll length at which the rack's flank stops cutting the involute. It is negative when
    /// the flank reaches past the base circle's tangent point: that is undercut.
    pub fn last_roll(&self, involute: &Involute) -> f64 {
        let reference_roll = involute.roll_at(self.rolling_radius);
        reference_roll + self.cutter_point(1.0).y * self.rolling_radius / reference_roll
    }

    /// The part below the crossing with `involute`, for an undercut tooth.
    ///
    /// The envelope is inside the involute at the base circle and outside it at its end, which
    /// brackets the crossing however nearly tangent it is.
    pub fn trimmed(self, involute: &Involute) -> Self {
        let radius = |point: Point| point.to_vec2().length();
        let at_base = solve::root(|t| radius(self.at(t).point) - involute.base_radius, 0.0, 1.0);
        let gap = |t: f64| {
            let point = self.at(t).point;
            polar_angle(point) - involute.angle_at(radius(point))
        };
        Self { end: self.end * solve::root(gap, at_base, 1.0), ..self }
    }
}
