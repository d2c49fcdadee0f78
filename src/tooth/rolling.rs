//! Another gear that rolls with this one: a mate, or a shaper.

use super::curve::inv;
use super::proportions::{Proportions, SLIVER};
use crate::design::{Flank, Sides};
use crate::solve;

/// At any point on the line of centres the two gears' radii add up to the centre distance. So that
/// of a ring is negative, and that of a rack is to its reference line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rolling {
    /// The other gear's.
    pub proportions: Proportions,
    pub center_distance: f64,
    /// Of our working pitch circle.
    pub radius: f64,
    /// Whether we are no rack.
    pub is_round: bool,
    /// The working transverse pressure angle of each pair of flanks.
    pub working_angle: Sides<f64>,
}

impl Rolling {
    pub fn new(ours: &Proportions, other: Proportions, center_distance: f64) -> Self {
        let radius = ours.working_radius(other.teeth, center_distance);
        let working_angle = Sides::each(|flank| ours.working_angle(&other, center_distance, flank));
        Self { proportions: other, center_distance, radius, is_round: ours.blank().is_round(), working_angle }
    }

    /// The same mesh, as the other gear has it.
    pub fn swapped(&self, ours: &Proportions) -> Self {
        Self { proportions: *ours, radius: self.other_radius(), is_round: self.proportions.blank().is_round(), ..*self }
    }

    /// Of the other gear's working pitch circle.
    pub fn other_radius(&self) -> f64 {
        self.center_distance - self.radius
    }

    /// The two gears' roll lengths at any point of contact add up to this.
    pub fn line_of_action(&self, flank: Flank) -> f64 {
        let sin = self.working_angle[flank].sin();
        let roll = |radius: f64, is_round: bool| if is_round { radius * sin } else { radius / sin };
        roll(self.radius, self.is_round) + roll(self.other_radius(), self.proportions.blank().is_round())
    }
}

impl Proportions {
    fn is_round_with(&self, other: &Self) -> bool {
        self.blank().is_round() && other.blank().is_round()
    }

    pub fn reference_distance(&self, other: &Self) -> f64 {
        self.reference_radius() + other.reference_radius()
    }

    /// Of the circle that rolls with a gear of `teeth` teeth at `distance`.
    pub(super) fn working_radius(&self, teeth: f64, distance: f64) -> f64 {
        match (self.teeth.is_finite(), teeth.is_finite()) {
            (true, true) => distance * self.teeth / (self.teeth + teeth),
            (false, true) => distance - Self { teeth, ..*self }.reference_radius(),
            (_, false) => self.reference_radius(),
        }
    }

    fn working_angle(&self, other: &Self, distance: f64, flank: Flank) -> f64 {
        let angle = self.transverse_pressure_angle(flank);
        let is_spread = self.is_round_with(other);
        if is_spread { (self.reference_distance(other) * angle.cos() / distance).min(1.0).acos() } else { angle }
    }

    /// The least size of a centre distance. Any less, and the base circles have no common tangent.
    pub fn nearest_distance(&self, other: &Self) -> f64 {
        let angle = Sides::each(|flank| self.transverse_pressure_angle(flank)).min();
        let base_circles =
            if self.is_round_with(other) { self.reference_distance(other).abs() * angle.cos() } else { 0.0 };
        base_circles + SLIVER * self.module
    }

    /// The shift of `other` that leaves no backlash at `distance`, where ours is `shift`. Summed
    /// over both flanks, (z₁ + z₂)(inv αw − inv αt) = 2 (x₁ + x₂) tan αn.
    pub fn tight_shift(&self, shift: Sides<f64>, other: &Self, distance: f64) -> f64 {
        let tan = self.pressure_angle.map(|angle| angle.tan());
        let room = |flank: Flank| {
            if !self.is_round_with(other) {
                return (distance - self.reference_distance(other)) / self.module * tan[flank];
            }
            let spread = inv(self.working_angle(other, distance, flank)) - inv(self.transverse_pressure_angle(flank));
            (self.teeth + other.teeth) / 2.0 * spread
        };
        Sides::each(|flank| room(flank) - shift[flank] * tan[flank]).sum() / tan.sum()
    }

    /// The centre distance that leaves no backlash at these shifts, if there is one.
    pub fn tight_distance(&self, shift: Sides<f64>, other: &Self, other_shift: f64) -> Option<f64> {
        let reference = self.reference_distance(other);
        if shift == Sides::each(|_| -other_shift) {
            return Some(reference);
        }
        if !self.is_round_with(other) {
            return Some(reference + (other_shift - self.tight_shift(shift, other, reference)) * self.module);
        }
        let excess = |distance: f64| self.tight_shift(shift, other, distance) - other_shift;
        let (sign, most) = (reference.signum(), shift.drive.abs().max(shift.coast.abs()) + other_shift.abs());
        let (nearest, farthest) = (sign * self.nearest_distance(other), reference + sign * 4.0 * most * self.module);
        (sign * excess(nearest) <= 0.0).then(|| solve::root(excess, nearest, farthest))
    }
}
