//! A shaper cutter as a polygon, rolled through the blank by brute force.
//!
//! It shares no formula with the generator: its flanks are a string unwound, its corners are pushed against them, and
//! it is fed in until the tooth is as thick as the design asks. Lengths are in normal modules.

use std::f64::consts::{FRAC_PI_2, PI};

use kurbo::{Affine, Point, Vec2};
use serde_json::Value;
use toothform::Gear;

use crate::polygon::{Polygon, nearest_pass};
use crate::support::json;

/// Of a flank and of a corner, which then stray by about 1e-6 modules.
const FACETS: u32 = 600;

fn shares() -> impl DoubleEndedIterator<Item = f64> {
    (0..=FACETS).map(|i| f64::from(i) / f64::from(FACETS))
}

/// Clockwise from +Y.
fn bearing(point: Point) -> f64 {
    point.x.atan2(point.y)
}

fn polar(radius: f64, bearing: f64) -> Point {
    Point::new(radius * bearing.sin(), radius * bearing.cos())
}

/// One side of the cutter's tooth, drawn on the right of +Y.
#[derive(Clone, Copy)]
struct Flank {
    base_radius: f64,
    /// The bearing at which the string leaves the base circle.
    start: f64,
    /// How many times wider than high the corner is.
    stretch: f64,
}

struct Corner {
    /// From the tip circle to the flank.
    points: Vec<Point>,
    /// The bearing at which it leaves the tip circle.
    foot: f64,
}

impl Flank {
    fn through(point: Point, base_radius: f64, stretch: f64) -> Self {
        let upright = Self { base_radius, start: 0.0, stretch };
        Self { start: bearing(point) - bearing(upright.at(point.to_vec2().length())), ..upright }
    }

    fn string(self, radius: f64) -> f64 {
        (radius.powi(2) - self.base_radius.powi(2)).max(0.0).sqrt()
    }

    fn unwound(self, string: f64) -> Point {
        Affine::rotate(string / self.base_radius - self.start) * Point::new(string, self.base_radius)
    }

    fn at(self, radius: f64) -> Point {
        self.unwound(self.string(radius))
    }

    /// An ellipse, slid along the inside of the tip circle until one of its points meets the flank.
    fn corner(self, tip_radius: f64, radius: f64) -> Corner {
        let on_ellipse = |angle: f64| {
            Point::new(0.0, tip_radius - radius) + radius * Vec2::new(self.stretch * angle.sin(), angle.cos())
        };
        let ellipse: Vec<Point> = shares().map(|share| on_ellipse(share * FRAC_PI_2)).collect();
        let room = ellipse.iter().map(|&point| bearing(self.at(point.to_vec2().length())) - bearing(point));
        let (touching, foot) = room.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
        Corner { points: ellipse[..=touching].iter().map(|&point| Affine::rotate(-foot) * point).collect(), foot }
    }

    /// From the tip circle, where the bearing is `middle`, to the base circle.
    fn side(self, tip_radius: f64, corner: &Corner, middle: f64) -> Vec<Point> {
        let land = shares().step_by(6).map(|share| polar(tip_radius, middle + share * (corner.foot - middle)));
        let string = self.string(corner.points.last().unwrap().to_vec2().length());
        let flank = shares().rev().map(|share| self.unwound(share * string));
        land.chain(corner.points.iter().copied()).chain(flank).collect()
    }
}

/// One tooth on +Y, counter-clockwise, with the drive side on the left. A corner with no radius is the largest that fits.
fn tooth(flanks: [Flank; 2], tip_radius: f64, radii: [Option<f64>; 2]) -> Vec<Point> {
    let corners = |full: f64| [0, 1].map(|side| flanks[side].corner(tip_radius, radii[side].unwrap_or(full)));
    let (mut fits, mut too_large) = (0.0_f64, 1.0);
    while radii.contains(&None) && too_large - fits > 1e-9 {
        let radius = fits.midpoint(too_large);
        let [drive, coast] = corners(radius);
        if drive.foot + coast.foot > 0.0 { fits = radius } else { too_large = radius }
    }
    let [drive, coast] = corners(fits);
    assert!(drive.foot + coast.foot > -1e-6, "the cutter's corners overlap");
    let middle = (coast.foot - drive.foot) / 2.0;
    let right = flanks[1].side(tip_radius, &coast, middle).into_iter().rev();
    let left = flanks[0].side(tip_radius, &drive, -middle).into_iter().map(|point| Affine::FLIP_X * point);
    right.chain(left).chain([Point::ORIGIN]).collect()
}

/// Seen with tooth 0 upright, and the middle of its reference line at the origin.
#[derive(Clone, Copy)]
struct Blank {
    /// Negative for a ring, and infinite for a rack.
    radius: f64,
}

impl Blank {
    fn view(self, point: Point) -> Point {
        if self.radius.is_finite() { Point::new(point.x, point.y * self.radius.signum() - self.radius) } else { point }
    }

    /// Moves the reference line along itself, to the right.
    fn carry(self, travel: f64) -> Affine {
        if self.radius.is_finite() {
            Affine::rotate_about(-travel / self.radius, (0.0, -self.radius))
        } else {
            Affine::translate((travel, 0.0))
        }
    }

    fn height(self, point: Point) -> f64 {
        if self.radius.is_finite() {
            point.distance(Point::new(0.0, -self.radius)).copysign(self.radius) - self.radius
        } else {
            point.y
        }
    }
}

/// How the cutter stands to the blank.
#[derive(Clone, Copy)]
struct Setting {
    /// Of the cutter's centre, over the blank's reference line.
    height: f64,
    /// Along the reference line.
    lead: f64,
}

/// Turns cutter and blank together, a tooth for a tooth.
#[derive(Clone, Copy)]
struct Machine {
    blank: Blank,
    cutter_radius: f64,
    pitch: f64,
}

impl Machine {
    /// How near the cutter comes to a point, in the space on one side of tooth 0: 0 for drive and 1 for coast.
    fn gap(self, tooth: &Polygon, setting: Setting, side: usize, point: Point) -> f64 {
        let space = [0.5, -0.5][side] * self.pitch + setting.lead;
        let reach = (2.0 * self.cutter_radius).min(30.0);
        nearest_pass(reach, (reach * 5.0) as i32, 0.2, |travel| {
            let from_center = self.blank.carry(travel - space) * point - Vec2::new(0.0, setting.height);
            tooth.gap(Affine::FLIP_Y * Affine::rotate(-travel / self.cutter_radius) * from_center)
        })
    }

    /// Feeds and leads the cutter, which may depend on its height, until it just touches the two points.
    fn feed(self, mut setting: Setting, wanted: [Point; 2], tooth: impl Fn(f64) -> Vec<Point>) -> Setting {
        const NUDGE: f64 = 1e-3;
        let gaps = |setting: Setting| {
            let tooth = Polygon::new(&tooth(setting.height));
            Vec2::new(self.gap(&tooth, setting, 0, wanted[0]), self.gap(&tooth, setting, 1, wanted[1]))
        };
        for _ in 0..20 {
            let left = gaps(setting);
            if left.length() < 1e-8 {
                return setting;
            }
            let by_height = gaps(Setting { height: setting.height + NUDGE, ..setting }) - left;
            let by_lead = gaps(Setting { lead: setting.lead + NUDGE, ..setting }) - left;
            setting.height -= NUDGE * left.cross(by_lead) / by_height.cross(by_lead);
            setting.lead -= NUDGE * by_height.cross(left) / by_height.cross(by_lead);
        }
        panic!("no depth gives the tooth its thickness");
    }
}

pub struct Shaper {
    /// In modules, with its centre at the origin.
    pub vertices: Vec<Point>,
    tooth: Polygon,
    machine: Machine,
    setting: Setting,
    tip_height: f64,
    module: f64,
}

impl Shaper {
    /// From the keys of a design in mm.
    pub fn cutting(gear: &Gear) -> Self {
        Self::of_design(&json(gear)["design"])
    }

    pub fn of_design(design: &Value) -> Self {
        let key = |name: &str| design[name].as_f64().unwrap_or_else(|| panic!("no {name} in {design}"));
        let (module, stretch) = (key("module"), 1.0 / key("helix_angle").to_radians().cos());
        let slopes = ["pressure_angle", "coast_pressure_angle"].map(|name| key(name).to_radians().tan());
        let shifts = [key("profile_shift"), key("coast_profile_shift")];
        let radius = key("teeth") * stretch / 2.0;
        let blank = match design["kind"].as_str().unwrap() {
            "internal" => Blank { radius: -radius },
            "rack" => Blank { radius: f64::INFINITY },
            _ => Blank { radius },
        };
        let machine = Machine { blank, cutter_radius: key("cutter_teeth") * stretch / 2.0, pitch: PI * stretch };

        let half_thickness = |side: usize, shift: f64| (PI / 4.0 + shift * slopes[side]) * stretch;
        let flanks = [0, 1].map(|side| {
            let half = half_thickness(side, key("cutter_profile_shift") + shifts[0] - shifts[side]);
            let base_radius = machine.cutter_radius / (slopes[side] * stretch).hypot(1.0);
            Flank::through(polar(machine.cutter_radius, half / machine.cutter_radius), base_radius, stretch)
        });
        let wanted = |thinning: f64| {
            let half = |side: usize| half_thickness(side, shifts[side] - thinning / (slopes[0] + slopes[1]));
            [half(0), -half(1)].map(|along| blank.carry(along) * Point::ORIGIN)
        };

        // The cutter is as long as gives the unthinned gear its root, and thinning feeds that same cutter deeper.
        let root_height = shifts[0] - key("dedendum");
        let guess = Setting { height: machine.cutter_radius + shifts[0] + key("cutter_profile_shift"), lead: 0.0 };
        let unthinned = machine.feed(guess, wanted(0.0), |height| tooth(flanks, height - root_height, [Some(0.0); 2]));
        let radii = ["fillet_radius", "coast_fillet_radius"].map(|name| design[name].as_f64());
        let vertices = tooth(flanks, unthinned.height - root_height, radii);
        let setting = machine.feed(unthinned, wanted(key("tooth_thinning") / module), |_| vertices.clone());

        let tip_height = shifts[0] + key("addendum");
        Self { tooth: Polygon::new(&vertices), vertices, machine, setting, tip_height, module }
    }

    /// From a point near tooth 0 to the surface that is left, both in mm; positive inside the metal.
    pub fn depth(&self, point: Point) -> f64 {
        let point = self.machine.blank.view(Affine::scale(1.0 / self.module) * point);
        let cut = [0, 1].map(|side| self.machine.gap(&self.tooth, self.setting, side, point));
        cut[0].min(cut[1]).min(self.tip_height - self.machine.blank.height(point)) * self.module
    }
}
