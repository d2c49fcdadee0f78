//! The tooth in mesh with its mate.

use super::SLIVER;
use super::clearance::TipPath;
use super::fault::Fault;
use super::mate::Mate;
use super::profile::Tooth;
use super::side::{Fillet, Side};
use crate::design::{Flank, Sides};

/// Contact is that of the drive flanks, between the two tip circles.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    pub mate: Mate,
    /// The roll length at which the mate's tip meets each flank; negative past the base circle.
    pub first_roll: Sides<f64>,
    pub contact_ratio: f64,
    pub overlap_ratio: f64,
    /// The highest point of single tooth contact: one base pitch on from first contact, or the tip.
    pub hpstc_radius: f64,
    /// The lowest: one base pitch before the tip.
    pub lpstc_radius: f64,
}

impl Pair {
    pub(super) fn new(tooth: &Tooth, mate: Mate, face_width: f64) -> Result<Self, Fault> {
        let ours = &tooth.proportions;
        let involute = tooth.sides.drive.involute;
        let first_roll = Sides::each(|flank| TipPath::of_mate(ours, &mate, flank, 0.0).first_roll);
        let last_roll = involute.roll_at(ours.tip_radius);
        if last_roll < first_roll.drive + SLIVER * ours.module {
            return Err(Fault::NoContact);
        }
        let base_pitch = involute.base_radius * ours.pitch_angle();
        Ok(Self {
            mate,
            first_roll,
            contact_ratio: (last_roll - first_roll.drive) / base_pitch,
            overlap_ratio: ours.overlap_ratio(face_width),
            lpstc_radius: involute.radius_at((last_roll - base_pitch).max(first_roll.drive).max(0.0)),
            hpstc_radius: involute.radius_at((first_roll.drive + base_pitch).max(0.0)).min(ours.tip_radius),
        })
    }

    /// The lowest point that the mate's tip reaches on the involute's line of action.
    pub fn active_root_radius(&self, tooth: &Tooth) -> f64 {
        tooth.sides.drive.involute.radius_at(self.first_roll.drive.max(0.0))
    }

    /// The least signed distance between the path of the mate's tip corner and the fillet, on the
    /// worse side. A cut into the radial flank or the root counts too.
    pub(super) fn fillet_clearance(&self, tooth: &Tooth) -> f64 {
        let of_side = |flank: Flank| {
            let (side, path) = (&tooth.sides[flank], TipPath::of_mate(&tooth.proportions, &self.mate, flank, 0.0));
            let radial = side.radial.map(|line| path.clearance_to(&line));
            radial
                .into_iter()
                .chain([self.root_clearance(tooth)])
                .filter(|&gap| gap < 0.0)
                .fold(path.clearance_to(&side.fillet), f64::min)
        };
        if tooth.is_symmetric() { of_side(Flank::Drive) } else { Sides::each(of_side).min() }
    }

    /// Between the mate's tip circle and our root circle.
    fn root_clearance(&self, tooth: &Tooth) -> f64 {
        self.mate.center_distance - self.mate.proportions.tip_radius - tooth.proportions.root_radius()
    }

    /// Between our tip circle and the mate's root circle.
    pub(super) fn tip_clearance(&self, tooth: &Tooth) -> f64 {
        self.mate.center_distance - tooth.proportions.tip_radius - self.mate.proportions.root_radius()
    }

    /// How far our tip reaches below the mate's involute, along the line of action. The mate's
    /// involute ends where our cutter would end it, or for other fillets at its base circle.
    pub(super) fn overreach(&self, tooth: &Tooth) -> f64 {
        let is_rack_cut = matches!(tooth.fillet, Fillet::Trochoid(_));
        let mate_side = is_rack_cut.then(|| Side::trace(&self.mate.proportions, tooth.fillet, Flank::Drive)).flatten();
        let reached =
            self.mate.line_of_action(Flank::Drive) - tooth.sides.drive.involute.roll_at(tooth.proportions.tip_radius);
        mate_side.map_or(0.0, |side| side.form_roll) - reached
    }
}
