//! Lewis's cantilever: the nominal bending stress at a section.

use super::beam::Beam;
use super::case::Case;
use super::obstacle::Obstacle;
use super::outcome::{Caveat, Outcome};
use super::section::Section;

/// Y = t² / (6 m h) and σ = Ft / (b m Y), where Ft is the force's part across the tooth.
pub(super) fn bending(case: &Case<'_>, section: Section) -> Outcome {
    let form_factor = section.thickness.powi(2) / (6.0 * case.design.module * section.height);
    nominal(case, section, case.loading.bending_force, form_factor)
}

/// At the section of ISO 6336-3.
pub(super) fn at_tangent(case: &Case<'_>, beam: &Beam) -> Result<Outcome, Obstacle> {
    let of_ring = case.is_ring().then(|| Caveat::extension("a ring's section is at the 60° tangent, as in ISO 6336"));
    Ok(bending(case, Section::tangent(beam)?).noting([of_ring, case.asymmetric()]))
}

/// Abdullah and Jweeg (2012). The radial force misses the middle of a lopsided section, and its
/// moment counts too.
pub(super) fn asymmetric(case: &Case<'_>, beam: &Beam) -> Result<Outcome, Obstacle> {
    if case.geometry.tooth.is_symmetric() {
        return Err(Obstacle::new("on a symmetric tooth it equals lewis", "give coast_pressure_angle"));
    }
    if case.design.helix_angle != 0.0 {
        return Err(Obstacle::new("it is for spur gears", "set helix_angle to 0"));
    }
    let section = Section::lewis(beam)?;
    Ok(nominal(case, section, case.loading.bending_force, lopsided_form_factor(beam, section)))
}

/// Abdulwahhab and Abdullah's fit to their FE results: the stress in the *spur* tooth, times
/// (1 − β / (170 − 2.05 β)) / cos β with β in degrees.
pub(super) fn helical_fit(case: &Case<'_>) -> Result<Outcome, Obstacle> {
    let (helix, degrees) = (case.design.helix_angle, case.design.helix_angle.to_degrees());
    if case.geometry.tooth.proportions.teeth != 14.0 || helix == 0.0 || degrees > 35.0 + 1e-9 {
        return Err(Obstacle::new("a fit to one helical gear", "it needs teeth = 14, helix_angle up to 35°"));
    }
    let spur = Beam::with_teeth_times(&case.geometry.tooth, 1.0, case.loading.radius)?;
    let section = Section::lewis(&spur)?;
    let relief = (1.0 - degrees / (170.0 - 2.05 * degrees)) / helix.cos();
    let force = case.loading.normal_force * spur.load_angle.cos();
    Ok(nominal(case, section, force, lopsided_form_factor(&spur, section) / relief))
}

/// Y = t² / (3 m (2h − tan ψ (t_coast − t_drive))), with the two half thicknesses.
fn lopsided_form_factor(beam: &Beam, section: Section) -> f64 {
    let lever = 2.0 * section.height - beam.load_angle.tan() * (section.ends.coast.x - section.ends.drive.x);
    section.thickness.powi(2) / (3.0 * beam.tooth.proportions.module * lever)
}

fn nominal(case: &Case<'_>, section: Section, force: f64, form_factor: f64) -> Outcome {
    let stress = force / (case.bearing_width() * case.design.module * form_factor);
    Outcome::new(stress, case.loading.radius, section, form_factor).noting([case.thin_rim(), case.narrow_mate()])
}
