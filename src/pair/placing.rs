//! The mate's size, and where it stands.

use crate::design::{Design, MateDesign, Sides};
use crate::tooth::{Fault, Proportions, Rolling, SLIVER};

/// How much tighter than the shifts allow a centre distance may be, in modules. Published pairs
/// round their shifts to three or four decimals.
const ROUNDED_SHIFTS: f64 = 1e-3;

pub(crate) fn place_mate(design: &Design, wanted: MateDesign, ours: &Proportions) -> Result<Rolling, Fault> {
    let unshifted = Proportions { teeth: f64::from(wanted.teeth), ..*ours };
    let tight_shift = |distance: f64, our_shift: Sides<f64>| ours.tight_shift(our_shift, &unshifted, distance);
    let (center_distance, shift) = match (wanted.center_distance, wanted.profile_shift) {
        (Some(distance), _) if distance < ours.nearest_distance(&unshifted) => return Err(Fault::TooTight),
        (Some(distance), None) => (distance, tight_shift(distance, design.profile_shift)),
        (Some(distance), Some(shift)) if shift > tight_shift(distance + ROUNDED_SHIFTS * ours.module, ours.shift) => {
            return Err(Fault::TooTight);
        }
        (Some(distance), Some(shift)) => (distance, shift),
        (None, shift) => {
            let shift = shift.unwrap_or(0.0);
            (ours.tight_distance(design.profile_shift, &unshifted, shift).ok_or(Fault::ShiftsTooLow)?, shift)
        }
    };

    let theirs =
        Proportions { shift: Sides::each(|_| shift), ..unshifted }.tipped(wanted.tip_diameter, design.addendum + shift);
    let lowest_flank = Sides::each(|flank| theirs.involute(flank).base_radius()).max().max(theirs.root_radius());
    if theirs.root_radius() <= 0.0 || theirs.tip_radius < lowest_flank + SLIVER * ours.module {
        return Err(Fault::MateWithoutFlank);
    }
    match Fault::point_of(&theirs) {
        Some(diameter) => Err(Fault::MatePointed { diameter }),
        None => Ok(Rolling::new(ours, theirs, center_distance)),
    }
}
