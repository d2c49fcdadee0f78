//! The nominal contact stress σH0 of ISO 6336-2 (2019), at the pitch point.

use std::f64::consts::PI;

use super::case::Case;
use crate::design::Design;
use crate::design::Flank::Drive;

/// σH0 = ZH ZE Zε Zβ √(Ft (u + 1) / (d₁ b u)). There is none without a mate, or where too high a
/// contact ratio, or none, leaves Zε without meaning.
pub(super) fn nominal_stress(case: &Case<'_>) -> Option<f64> {
    let (design, pair, ours) = (case.design, case.geometry.pair?, &case.geometry.tooth.proportions);
    let zone = 2.0 * ours.base_helix_angle(Drive).cos()
        / (ours.transverse_pressure_angle(Drive).cos().powi(2) * pair.mate.working_angle.drive.tan());
    let compliance = |gear: &Design| (1.0 - gear.poisson_ratio.powi(2)) / gear.youngs_modulus;
    let elasticity = 1.0 / (PI * (compliance(design) + compliance(&design.mate.as_ref()?.design)));
    let overlap = pair.overlap_ratio.min(1.0);
    let sharing = (4.0 - pair.contact_ratio) * (1.0 - overlap) / 3.0 + overlap / pair.contact_ratio;
    let curvature = (ours.blank().curvature + pair.mate.proportions.blank().curvature) / 2.0;
    let squared = zone * elasticity * sharing / design.helix_angle.cos() * case.loading.tangential_force * curvature
        / case.common_width();
    (squared > 0.0 && squared.is_finite()).then(|| squared.sqrt())
}
