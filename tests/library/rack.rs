//! A rack as a polygon, rolled through the blank by brute force.
//!
//! It shares no formula with the generator: it knows no involute, no trochoid and no rule of contact.

use std::f64::consts::PI;

use kurbo::{Affine, Line, ParamCurveNearest, Point, Vec2};
use toothform::Gear;

use crate::polygon::nearest_pass;
use crate::support::{json, sides};

enum Blank {
    Round { radius: f64 },
    Straight { height: f64 },
}

pub struct Rack {
    /// One tooth, counter-clockwise, centred on x = 0, with the rolling line at y = 0.
    tooth: Vec<Point>,
    module: f64,
    pitch: f64,
    rolling_radius: f64,
    blank: Blank,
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
            blank: match design["tip_diameter"].as_f64() {
                Some(diameter) => Blank::Round { radius: diameter / 2.0 },
                None => Blank::Straight { height: (key("profile_shift") + key("addendum")) * module },
            },
            twist: hand * helix.tan() / rolling_radius,
        }
    }

    /// From a point near tooth 0 to the surface that is left; positive inside the metal.
    pub fn depth(&self, point: Point) -> f64 {
        let depth = |offset: f64| match self.blank {
            Blank::Round { radius } => self.rolled_gap(point, offset).min(radius - point.to_vec2().length()),
            Blank::Straight { height } => self.gap(point - Vec2::new(offset, 0.0)).min(height - point.y),
        };
        depth(-self.pitch / 2.0).min(depth(self.pitch / 2.0))
    }

    fn rolled_gap(&self, point: Point, offset: f64) -> f64 {
        let gap = |turn: f64| {
            self.gap(
                Affine::rotate(turn) * point + Vec2::new(turn * self.rolling_radius - offset, -self.rolling_radius),
            )
        };
        let reach = (5.0 * self.module / self.rolling_radius).sqrt().min(1.6)
            + 8.0 * self.module / self.rolling_radius.max(20.0 * self.module);
        nearest_pass(reach, 40, 0.2 * self.module, gap)
    }

    /// Negative inside the rack's tooth, which is convex.
    fn gap(&self, point: Point) -> f64 {
        let distance =
            sides(&self.tooth).map(|side| side.nearest(point, 0.0).distance_sq).fold(f64::INFINITY, f64::min).sqrt();
        let is_inside = sides(&self.tooth).all(|Line { p0, p1 }| (p1 - p0).cross(point - p0) >= 0.0);
        if is_inside { -distance } else { distance }
    }
}
