//! The mating gear, and where it stands.

use super::SLIVER;
use super::fault::Fault;
use super::involute::inv;
use super::proportions::Proportions;
use crate::design::{Design, Flank, MateDesign, Sides};
use crate::solve;

/// How much tighter than the shifts allow a centre distance may be, in modules. Published pairs
/// round their shifts to three or four decimals.
const ROUNDED_SHIFTS: f64 = 1e-3;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Mate {
    pub proportions: Proportions,
    pub center_distance: f64,
    /// The working transverse pressure angle of each pair of flanks.
    pub working_angle: Sides<f64>,
}

impl Mate {
    pub(super) fn new(design: &Design, wanted: MateDesign, ours: &Proportions) -> Result<Self, Fault> {
        let unshifted = Proportions { teeth: f64::from(wanted.teeth), ..*ours };
        let reference_distance = ours.reference_radius() + unshifted.reference_radius();
        let rack_angle = Sides::each(|flank| ours.transverse_pressure_angle(flank));
        let working_angle =
            |distance: f64| rack_angle.map(|angle| (reference_distance * angle.cos() / distance).min(1.0).acos());
        // The mate's shift that leaves no backlash: (z₁ + z₂)(inv αw − inv αt) = 2 (x₁ + x₂) tan αn,
        // summed over both flanks.
        let tight_shift = |distance: f64, our_shift: Sides<f64>| {
            let working = working_angle(distance);
            let tan = ours.pressure_angle.map(|angle| angle.tan());
            let half_teeth = (ours.teeth + unshifted.teeth) / 2.0;
            let room = Sides::each(|flank| {
                half_teeth * (inv(working[flank]) - inv(rack_angle[flank])) - our_shift[flank] * tan[flank]
            });
            room.sum() / tan.sum()
        };
        // Any nearer, and the base circles would overlap.
        let nearest = reference_distance * rack_angle.min().cos() + SLIVER * ours.module;

        let (center_distance, shift) = match (wanted.center_distance, wanted.profile_shift) {
            (Some(distance), _) if distance < nearest => return Err(Fault::TooTight),
            (Some(distance), None) => (distance, tight_shift(distance, design.profile_shift)),
            (Some(distance), Some(shift))
                if shift > tight_shift(distance + ROUNDED_SHIFTS * ours.module, ours.shift) =>
            {
                return Err(Fault::TooTight);
            }
            (Some(distance), Some(shift)) => (distance, shift),
            (None, shift) => {
                let shift = shift.unwrap_or(0.0);
                let excess = |distance: f64| tight_shift(distance, design.profile_shift) - shift;
                if design.profile_shift == Sides::each(|_| -shift) {
                    (reference_distance, shift)
                } else if excess(nearest) > 0.0 {
                    return Err(Fault::ShiftsTooLow);
                } else {
                    let farthest =
                        reference_distance + 4.0 * (design.profile_shift.max().abs() + shift.abs()) * ours.module;
                    (solve::root(excess, nearest, farthest), shift)
                }
            }
        };

        let proportions = Proportions { shift: Sides::each(|_| shift), ..unshifted }
            .tipped(wanted.tip_diameter, design.addendum + shift);
        let lowest_flank =
            Sides::each(|flank| proportions.involute(flank).base_radius).max().max(proportions.root_radius());
        if proportions.root_radius() <= 0.0 || proportions.tip_radius < lowest_flank + SLIVER * ours.module {
            return Err(Fault::MateWithoutFlank);
        }
        match Fault::point_of(&proportions) {
            Some(diameter) => Err(Fault::MatePointed { diameter }),
            None => Ok(Self { proportions, center_distance, working_angle: working_angle(center_distance) }),
        }
    }

    /// The length of the line of action between the two base circles.
    pub fn line_of_action(&self, flank: Flank) -> f64 {
        self.center_distance * self.working_angle[flank].sin()
    }
}
