//! The room that a chosen fillet must leave: for a mate with a longer tip, or else for a rack.

use super::SLIVER;
use super::clearance::TipPath;
use super::mate::Mate;
use super::proportions::Proportions;
use super::side::Side;
use crate::design::{Design, Flank, Sides};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Envelope {
    paths: Sides<TipPath>,
    module: f64,
    /// The radius on each flank at which contact begins. No tangent fillet can start higher.
    pub highest_start: Sides<f64>,
}

impl Envelope {
    pub fn new(design: &Design, proportions: &Proportions, mate: Option<&Mate>) -> Self {
        let (module, allowance) = (design.module, design.tip_allowance * design.module);
        let paths = Sides::each(|flank| match mate {
            Some(mate) => TipPath::of_mate(proportions, mate, flank, allowance),
            None => TipPath::of_rack(
                proportions,
                flank,
                (design.profile_shift.drive - design.addendum) * module - allowance,
            ),
        });
        let contact = |flank: Flank| proportions.involute(flank).radius_at(paths[flank].first_roll.max(0.0));
        Self {
            paths,
            module,
            highest_start: Sides::each(|flank| contact(flank).min(proportions.tip_radius - 2.0 * SLIVER * module)),
        }
    }

    /// The least gap to the fillet and any radial flank, in modules.
    fn least_gap(&self, side: &Side, flank: Flank) -> f64 {
        side.radial
            .iter()
            .chain([&side.fillet])
            .map(|curve| self.paths[flank].clearance_to(curve))
            .fold(f64::INFINITY, f64::min)
            / self.module
    }

    pub fn clears(&self, side: &Side, flank: Flank) -> bool {
        self.least_gap(side, flank) >= -1e-9
    }

    /// For choosing a start, which cannot spare the radial flank above it.
    pub(super) fn clears_fillet(&self, side: &Side, flank: Flank) -> bool {
        self.clears(&Side { radial: None, ..*side }, flank)
    }

    /// The fillet's gaps all along the path and at the narrowest place, in modules.
    pub fn gaps(&self, side: &Side, flank: Flank) -> Vec<f64> {
        let along = self.paths[flank].gaps_to(&side.fillet).map(|gap| gap / self.module);
        along.chain([self.least_gap(side, flank)]).collect()
    }
}
