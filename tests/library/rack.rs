//! A rack as a polygon, rolled through the blank by brute force.
//!
//! It shares no formula with the generator: it knows no involute, no trochoid and no rule of contact.

use std::f64::consts::PI;

use kurbo::{Affine, Line, ParamCurveNearest, Point, Vec2};
use toothform::Gear;

use crate::support::{json, sides};

pub struct Rack {
    /// One tooth, counter-clockwise, centred on x = 0, with the rolling line at y = 0.
    tooth: Vec<Point>,
    module: f64,
    pitch: f64,
    rolling_radius: f64,
    blank_radius: f64,
    /// How far the section turns counter-clockwise for each unit of z.
    pub twist: f64,
}

impl Rack {
    /// From the keys of a design in mm, with its fillet radii given as numbers.
    pub fn cutting(gear: &Gear) -> Self {
        let design = json(gear)["design"].clone();
        let key = |name: &str| design[name].as_f64().unwrap();
        let (module, helix) = (key("module"), key("helix_angle").to_radians());
        let slopes = ["pressure_angle", "coast_pressure_angle"].map(|name| key(name).to_radians().tan());
        let datum = key("profile_shift") * module - key("tooth_thinning") / (slopes[0] + slopes[1]);
        let (tip, top) = (datum - key("dedendum") * module, datum + 4.0 * module);
        let sideways = [0.0, (key("coast_profile_shift") - key("profile_shift")) * module * slopes[1]];

        // Each flank is drawn on the right, and the drive flank's is then mirrored to the left.
        let flank = |side: usize, radius: f64| {
            let at = |y: f64| Point::new(PI * module / 4.0 - sideways[side] + (y - datum) * slopes[side], y);
            let (along_tip, up_flank) = (Vec2::new(-1.0, 0.0), (at(top) - at(tip)).normalize());
            let half_corner = along_tip.dot(up_flank).acos() / 2.0;
            let center = at(tip) + (along_tip + up_flank).normalize() * (radius / half_corner.sin());
            let facets = if radius > 0.0 { 400 } else { 0 };
            let corner = (0..=facets).map(|i| {
                center + radius * Vec2::from_angle(-PI / 2.0 + (PI - 2.0 * half_corner) * f64::from(i) / 400.0)
            });
            corner.chain([at(top)]).map(|point| Point::new(point.x / helix.cos(), point.y)).collect::<Vec<_>>()
        };
        let mut tooth = flank(1, key("coast_fillet_radius") * module);
        tooth.extend(flank(0, key("fillet_radius") * module).iter().rev().map(|point| Point::new(-point.x, point.y)));

        let pitch = PI * module / helix.cos();
        let rolling_radius = pitch * key("teeth") / (2.0 * PI);
        let hand = if design["hand"] == "left" { -1.0 } else { 1.0 };
        Self {
            tooth,
            module,
            pitch,
            rolling_radius,
            blank_radius: key("tip_diameter") / 2.0,
            twist: hand * helix.tan() / rolling_radius,
        }
    }

    /// From a point near tooth 0 to the surface that is left; positive inside the metal.
    pub fn depth(&self, point: Point) -> f64 {
        let cut = [-0.5, 0.5].map(|teeth| self.nearest_pass(point, teeth * self.pitch));
        cut[0].min(cut[1]).min(self.blank_radius - point.to_vec2().length())
    }

    fn nearest_pass(&self, point: Point, offset: f64) -> f64 {
        let gap = |turn: f64| {
            self.gap(
                Affine::rotate(turn) * point + Vec2::new(turn * self.rolling_radius - offset, -self.rolling_radius),
            )
        };
        let reach = (5.0 * self.module / self.rolling_radius).sqrt().min(1.6)
            + 8.0 * self.module / self.rolling_radius.max(20.0 * self.module);
        let turns: Vec<f64> = (-40..=40).map(|i| reach * f64::from(i) / 40.0).collect();
        let gaps: Vec<f64> = turns.iter().map(|&turn| gap(turn)).collect();
        let dips = (1..80).filter(|&i| gaps[i] <= gaps[i - 1].min(gaps[i + 1]) && gaps[i] < 0.2 * self.module);
        let deepest = dips.map(|i| {
            let (mut low, mut high) = (turns[i - 1], turns[i + 1]);
            for _ in 0..24 {
                let (middle, nudge) = (low.midpoint(high), (high - low) / 100.0);
                if gap(middle - nudge) < gap(middle + nudge) { high = middle + nudge } else { low = middle - nudge }
            }
            gap(low)
        });
        deepest.chain(gaps.iter().copied()).fold(f64::INFINITY, f64::min)
    }

    /// Negative inside the rack's tooth, which is convex.
    fn gap(&self, point: Point) -> f64 {
        let distance =
            sides(&self.tooth).map(|side| side.nearest(point, 0.0).distance_sq).fold(f64::INFINITY, f64::min).sqrt();
        let is_inside = sides(&self.tooth).all(|Line { p0, p1 }| (p1 - p0).cross(point - p0) >= 0.0);
        if is_inside { -distance } else { distance }
    }
}
