//! The peak stress by Dolan and Broghamer's photoelastic fit, as Toman and Abdullah (2020) use it.

use super::beam::Beam;
use super::case::Case;
use super::lewis;
use super::obstacle::Obstacle;
use super::outcome::{Factors, Outcome};
use super::section::Section;

/// σ = K (Ft / (b m Y) − Fr / (b t)) at the Lewis section.
///
/// H, L and M are linear in the drive flank's pressure angle, through the values measured at 14.5°
/// and 20°.
pub(super) fn peak(case: &Case<'_>, beam: &Beam) -> Result<Outcome, Obstacle> {
    let section = Section::lewis(beam)?;
    let q = 0.458_366_2 * case.design.pressure_angle.drive;
    let (concentration, radius) = concentration(beam, section, [0.34 - q, 0.316 - q, 0.29 + q])?;
    let bending = lewis::bending(case, section);
    let nominal = bending.stress - case.loading.radial_force / (case.bearing_width() * section.thickness);
    let factors = Factors {
        nominal_stress: Some(nominal),
        concentration: Some(concentration),
        curvature_radius: Some(radius),
        ..bending.factors
    };
    let outcome = Outcome { stress: concentration * nominal, factors, ..bending };
    Ok(outcome.noting([case.not_rack_cut(), case.asymmetric(), case.pressure_angle_outside(14.5, 20.0)]))
}

/// K = H + (t/r)^L (t/h)^M, and r: the least radius of curvature of the drive fillet.
pub(super) fn concentration(beam: &Beam, section: Section, [h, l, m]: [f64; 3]) -> Result<(f64, f64), Obstacle> {
    let radius = beam.notch(beam.tooth.sides.drive.fillet().least_hollow_radius())?;
    Ok((h + (section.thickness / radius).powf(l) * (section.thickness / section.height).powf(m), radius))
}
