//! What is doubtful about a gear that can exist.

use super::build::{Geometry, THIN_RIM};
use crate::design::{Design, FilletKind, Flank, Radius};
use crate::number;
use crate::pair::Pair;
use crate::tooth::Fillet;
use crate::warning::{Warning, WarningCode as Code};

/// In modules.
const THIN_TIP: f64 = 0.25;
const LOW_CONTACT_RATIO: f64 = 1.1;
/// Overlaps under this many modules are rounding, as where a fillet was chosen to just clear.
const NEGLIGIBLE: f64 = 1e-7;

impl Geometry {
    pub fn warnings(&self, design: &Design) -> Vec<Warning> {
        let of_tooth =
            [self.reduced_radius(design), self.undercut(design), self.thin_tip(design), self.thin_rim(design)];
        let of_pair = self.pair.iter().flat_map(|pair| self.mesh_warnings(pair, design));
        of_tooth.into_iter().flatten().chain(of_pair).collect()
    }

    fn reduced_radius(&self, design: &Design) -> Option<Warning> {
        let (FilletKind::Trochoid(wanted) | FilletKind::Circular(wanted)) = design.fillet else { return None };
        let (Fillet::Trochoid(radii) | Fillet::Circular(radii)) = self.tooth.fillet else { return None };
        let Radius::AtMost(of_rack) = wanted.drive else { return None };
        (radii.drive < of_rack).then(|| {
            let used = number::trimmed(radii.drive, 6);
            Code::FilletRadiusReduced.saying(format!(
                "the rack's fillet radius {of_rack} does not fit; the largest that does, {used}, is used"
            ))
        })
    }

    fn undercut(&self, design: &Design) -> Option<Warning> {
        let tooth = &self.tooth;
        let flanks: Vec<Flank> = Flank::BOTH.into_iter().filter(|&flank| tooth.sides[flank].undercut).collect();
        let which = match flanks[..] {
            [] => return None,
            [Flank::Drive] => "drive flank's involute",
            [Flank::Coast] => "coast flank's involute",
            _ => "involute",
        };
        let most = |of: &dyn Fn(Flank) -> f64| flanks.iter().map(|&flank| of(flank)).fold(0.0, f64::max);
        // Drawing the cutter out by one unit moves its last contact 1/sin αt along the line of action.
        let Fillet::Trochoid(radii) = tooth.fillet else { return None };
        let lift = most(&|flank| {
            -tooth.proportions.trochoid(flank, radii[flank]).last_roll
                * tooth.proportions.transverse_pressure_angle(flank).sin()
        });
        Some(Code::Undercut.saying(format!(
            "the cutter takes away the {which} below diameter {}; a profile_shift of {} or more avoids that",
            design.scale().length(2.0 * most(&|flank| tooth.sides[flank].form_radius())),
            number::at_least(design.profile_shift.drive + lift / design.module + 1e-9, 4),
        )))
    }

    fn thin_tip(&self, design: &Design) -> Option<Warning> {
        let (thickness, scale) = (self.tooth.proportions.tip_thickness(), design.scale());
        (thickness < THIN_TIP * design.module).then(|| {
            Code::ThinTip.saying(format!(
                "the tip is {} thick, under a quarter of the module ({}); a smaller tip_diameter thickens it",
                scale.length(thickness),
                scale.length(THIN_TIP * design.module),
            ))
        })
    }

    fn thin_rim(&self, design: &Design) -> Option<Warning> {
        let (ratio, height, scale) = (self.thin_rim?, self.tooth.proportions.height(), design.scale());
        Some(Code::ThinRim.saying(format!(
            "the rim is {} thick, under {THIN_RIM} tooth heights ({}), and bends with the tooth",
            scale.length(ratio * height),
            scale.at_least(THIN_RIM * height),
        )))
    }

    fn mesh_warnings(&self, pair: &Pair, design: &Design) -> Vec<Warning> {
        let (scale, negligible) = (design.scale(), NEGLIGIBLE * design.module);
        let mut warnings = Vec::new();
        for (clearance, whose_tip, whose_root, key) in [
            (self.fillet_clearance.unwrap_or(0.0), "the mate's", "the", "mate_tip_diameter"),
            (pair.mate_fillet_clearance, "the", "the mate's", "tip_diameter"),
        ] {
            if clearance < -negligible {
                let depth = scale.at_least(-clearance);
                warnings.push(Code::Interference.saying(format!(
                    "{whose_tip} tip cuts {depth} into {whose_root} fillet or root; lower the fillet, or turn down {key}"
                )));
            }
        }
        for (lost, what) in [
            (pair.lost_to_fillet, "the mate's tip reaches below the involute"),
            (pair.lost_to_mate_fillet, "the tip reaches below the mate's involute"),
        ] {
            if lost > negligible {
                warnings.push(Code::ContactCutShort.saying(format!(
                    "{what}, by {} along the line of action; so the contact ratio is {}, where the tip circles alone \
                     would give {}",
                    scale.at_least(lost),
                    number::trimmed(pair.contact_ratio, 3),
                    number::trimmed(pair.tip_contact_ratio, 3),
                )));
            }
        }
        let total = pair.contact_ratio + pair.overlap_ratio;
        if total < LOW_CONTACT_RATIO {
            let total = number::at_most(total, 3);
            warnings.push(Code::LowContactRatio.saying(format!(
                "the total contact ratio is {total}, under {LOW_CONTACT_RATIO}; the pair will run roughly"
            )));
        }
        warnings
    }
}
