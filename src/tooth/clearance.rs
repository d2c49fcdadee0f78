//! The path of the mate's tip corner, and how near it comes to a fillet.

use kurbo::{Affine, Point};

use super::curve::Curve;
use super::mate::Mate;
use super::proportions::Proportions;
use crate::design::Flank;
use crate::solve;

/// The tip corner of a mate whose flank touches ours, as the gear sees it.
///
/// In the fixed frame the mate is on +Y. *Travel* is the length that the pitch circles have
/// rolled since the corner was deepest.
#[derive(Clone, Copy, Debug)]
pub(super) struct TipPath {
    corner: Corner,
    working_radius: f64,
    module: f64,
    /// The roll length at which the corner touches our flank; negative past the base circle.
    pub first_roll: f64,
    /// The travel then, and how far the gear had turned clockwise.
    first_travel: f64,
    first_turn: f64,
}

#[derive(Clone, Copy, Debug)]
enum Corner {
    Gear { center_distance: f64, tip_radius: f64, working_radius: f64 },
    Rack { height: f64 },
}

impl TipPath {
    /// Of a mate whose tip is longer by `allowance`.
    pub fn of_mate(proportions: &Proportions, mate: &Mate, flank: Flank, allowance: f64) -> Self {
        let (center_distance, angle) = (mate.center_distance, mate.working_angle[flank]);
        let tip_radius = mate.proportions.tip_radius + allowance;
        let involute = mate.proportions.involute(flank);
        let corner = Corner::Gear { center_distance, tip_radius, working_radius: involute.base_radius / angle.cos() };
        Self::new(proportions, flank, corner, angle, mate.line_of_action(flank) - involute.roll_at(tip_radius))
    }

    /// Of a rack whose tip is `reach` outward from the reference circle.
    pub fn of_rack(proportions: &Proportions, flank: Flank, reach: f64) -> Self {
        let (radius, angle) = (proportions.reference_radius(), proportions.transverse_pressure_angle(flank));
        let first_roll = radius * angle.sin() + reach / angle.sin();
        Self::new(proportions, flank, Corner::Rack { height: radius + reach }, angle, first_roll)
    }

    fn new(proportions: &Proportions, flank: Flank, corner: Corner, working_angle: f64, first_roll: f64) -> Self {
        let involute = proportions.involute(flank);
        let contact = Affine::rotate(working_angle) * Point::new(first_roll, involute.base_radius);
        let first_travel = match corner {
            Corner::Gear { center_distance, working_radius, .. } => {
                working_radius * contact.x.atan2(center_distance - contact.y)
            }
            Corner::Rack { .. } => contact.x,
        };
        Self {
            corner,
            working_radius: involute.base_radius / working_angle.cos(),
            module: proportions.module,
            first_roll,
            first_travel,
            first_turn: involute.load_angle(first_roll) - working_angle,
        }
    }

    fn at(&self, travel: f64) -> Point {
        let fixed = match self.corner {
            Corner::Gear { center_distance, tip_radius, working_radius } => {
                let (sin, cos) = (travel / working_radius).sin_cos();
                Point::new(tip_radius * sin, center_distance - tip_radius * cos)
            }
            Corner::Rack { height } => Point::new(travel, height),
        };
        Affine::rotate(self.first_turn + (travel - self.first_travel) / self.working_radius) * fixed
    }

    /// The travel at which the corner leaves the circle of `radius`.
    fn travel_to(&self, radius: f64) -> f64 {
        match self.corner {
            Corner::Gear { center_distance: a, tip_radius, working_radius } => {
                let cos = (a * a + tip_radius * tip_radius - radius * radius) / (2.0 * a * tip_radius);
                working_radius * cos.clamp(-1.0, 1.0).acos()
            }
            Corner::Rack { height } => (radius * radius - height * height).max(0.0).sqrt(),
        }
    }

    /// The least distance between the path and `curve`, which runs from root to tip. It is
    /// negative, and the depth of the cut, where the path enters the metal.
    pub fn clearance_to(&self, curve: &Curve) -> f64 {
        let reach = self.reach(curve);
        solve::least(|travel| signed_distance(curve, self.at(travel)), -reach, reach, 24)
    }

    /// That distance at even steps along the path.
    pub fn gaps_to(&self, curve: &Curve) -> impl Iterator<Item = f64> {
        let reach = self.reach(curve);
        solve::steps(-reach, reach, 80).map(move |travel| signed_distance(curve, self.at(travel)))
    }

    /// The travel beyond which the corner is well clear of `curve`.
    fn reach(&self, curve: &Curve) -> f64 {
        self.travel_to(curve.radius_at(1.0)).max(self.first_travel.abs()) + 0.2 * self.module
    }
}

/// Beyond an end of the curve there is no metal of its own, so the distance there is positive.
fn signed_distance(curve: &Curve, point: Point) -> f64 {
    let receding = |t: f64| {
        let sample = curve.at(t);
        (sample.point - point).dot(sample.tangent)
    };
    let feet = solve::rising_roots(receding, 4).into_iter().map(|t| {
        let sample = curve.at(t);
        (point - sample.point).cross(sample.tangent)
    });
    let ends = [0.0, 1.0].map(|t| curve.at(t).point.distance(point));
    feet.chain(ends)
        .fold(f64::INFINITY, |nearest: f64, distance| if distance.abs() < nearest.abs() { distance } else { nearest })
}
