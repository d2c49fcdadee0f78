//! The results that a table states, held against ours. That catches a wrong unit or a lost helix
//! angle whatever its cause.

use std::f64::consts::PI;

use crate::design::{Flank, GearKind, Key, Quantity, Unit, Units};
use crate::gear::Gear;
use crate::import::{Claim, Stated};
use crate::number;
use crate::tooth::Proportions;

/// In modules. A table's inputs are rounded too, as a shift is to three decimals.
const SLACK: f64 = 0.002;
/// As a share. A lead moves this far with the last minute of a helix angle of 8°.
const LEAD_SLACK: f64 = 1e-3;
const STEEPEST_HELIX: f64 = PI / 3.0;

pub(super) enum Verdict {
    Agrees,
    Differs(String),
    /// With the key that is missing.
    Needs(Key),
    /// This kind of gear has no such size.
    Foreign,
}

/// A claim beside the gear, with its numbers in mm and radians.
struct Trial<'a> {
    claim: &'a Claim<'a>,
    gear: &'a Gear,
    sizes: &'a Proportions,
    /// The unit that the table has it in.
    unit: Unit,
    theirs: f64,
}

pub(super) fn hold(claim: &Claim<'_>, gear: &Gear) -> Verdict {
    if is_foreign(claim.result, gear.design.kind) {
        return Verdict::Foreign;
    }
    let unit = claim.amount.unit.unwrap_or(claim.result.quantity().unit(gear.design.units));
    let sizes = &gear.geometry.tooth.proportions;
    // ISO 21771 gives a ring negative diameters.
    let theirs = if gear.design.kind == GearKind::Internal { claim.amount.number.abs() } else { claim.amount.number };
    let trial = Trial { claim, gear, sizes, unit, theirs: theirs * unit.size };
    let distance = |ours: &f64| (ours - trial.theirs).abs();
    match trial.ours().map(|each| each.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))) {
        Err(key) => Verdict::Needs(key),
        Ok(Some(ours)) if distance(&ours) > trial.tolerance() => Verdict::Differs(trial.difference(ours)),
        Ok(_) => Verdict::Agrees,
    }
}

fn is_foreign(result: Stated, kind: GearKind) -> bool {
    use Stated::*;
    match result {
        ReferenceDiameter | BaseDiameter | RootDiameter | OuterDiameter | Lead | Span => kind == GearKind::Rack,
        RackLength | ReferenceHeight => kind != GearKind::Rack,
        BetweenBalls => kind != GearKind::Internal,
        _ => false,
    }
}

/// How far the claim's number may be from the true one. A `3` that is inches stands for 3.0.
pub(super) fn rounding(claim: &Claim<'_>, unit: Unit) -> f64 {
    use Stated::*;
    let is_diameter =
        matches!(claim.result, ReferenceDiameter | BaseDiameter | RootDiameter | OuterDiameter | Lead | RackLength);
    let most = match claim.result {
        TransversePressureAngle | ContactRatio => 0.05,
        _ if is_diameter && unit.size <= 1.0 => 0.5,
        _ if is_diameter || claim.result.quantity() == Quantity::Length && unit.size <= 1.0 => 0.05,
        _ => 0.005,
    };
    claim.rounding.min(most) * unit.size
}

impl Trial<'_> {
    /// Each value that the header could rightly mean.
    fn ours(&self) -> Result<Vec<f64>, Key> {
        let (sizes, report, design) = (self.sizes, self.gear.report(), &self.gear.design);
        let (module, cos_helix, in_mm) =
            (sizes.module, sizes.helix_angle.cos(), |it: f64| it * design.scale().unit.size);
        let transverse_angle = sizes.transverse_pressure_angle(Flank::Drive);
        let base_pitch = PI * module * sizes.pressure_angle.drive.cos();
        let thickness = sizes.half_thickness(Flank::Drive) + sizes.half_thickness(Flank::Coast);
        Ok(match self.claim.result {
            Stated::ReferenceDiameter => vec![2.0 * sizes.reference_radius().abs()],
            Stated::BaseDiameter => vec![in_mm(report.geometry.base_diameter)],
            Stated::RootDiameter => vec![2.0 * sizes.root_radius().abs()],
            Stated::OuterDiameter => vec![2.0 * sizes.tip_radius.abs()],
            Stated::WholeDepth => vec![sizes.height()],
            Stated::ToothAddendum => vec![sizes.tip_radius - sizes.reference_radius()],
            Stated::ToothDedendum => vec![sizes.reference_radius() - sizes.root_radius()],
            Stated::Lead => vec![report.geometry.lead.map_or(0.0, in_mm)],
            Stated::TransverseModule => vec![module / cos_helix],
            Stated::TransverseDiametralPitch => vec![Quantity::Length.unit(Units::Inch).size / module * cos_helix],
            Stated::TransversePressureAngle => vec![transverse_angle],
            Stated::CircularPitch => vec![PI * module, PI * module / cos_helix],
            Stated::NormalCircularPitch => vec![PI * module],
            Stated::TransverseCircularPitch => vec![PI * module / cos_helix],
            Stated::BasePitch => vec![base_pitch, PI * module / cos_helix * transverse_angle.cos()],
            Stated::ToothThickness => vec![thickness, thickness / cos_helix],
            Stated::ChordalThickness => report.inspection.chordal_thickness.map(in_mm).into_iter().collect(),
            Stated::Span => {
                // Each tooth more in the span adds one base pitch.
                let nearest = |span: f64| span + ((self.theirs - span) / base_pitch).round() * base_pitch;
                let span = in_mm(report.inspection.span.ok_or(Key::SpanTeeth)?);
                vec![if design.span_teeth.is_some() { span } else { nearest(span) }]
            }
            Stated::OverBalls | Stated::BetweenBalls => {
                let size = report.inspection.over_balls.or(report.inspection.between_balls);
                vec![in_mm(design.ball_diameter.and(size).ok_or(Key::BallDiameter)?)]
            }
            Stated::RackLength => report.geometry.length.map(in_mm).into_iter().collect(),
            Stated::ReferenceHeight => {
                report.geometry.rack_height.map(|height| in_mm(height) - sizes.tip_radius).into_iter().collect()
            }
            Stated::ContactRatio => {
                let pair = report.pair.as_ref().ok_or(Key::MateTeeth)?;
                vec![pair.contact_ratio, pair.contact_ratio + pair.overlap_ratio]
            }
        })
    }

    fn tolerance(&self) -> f64 {
        let slack = match (self.claim.result, self.claim.result.quantity()) {
            (Stated::Lead | Stated::ContactRatio, _) => LEAD_SLACK * self.theirs,
            (_, Quantity::Length) => SLACK * self.sizes.module,
            _ => 1e-4 * self.theirs,
        };
        rounding(self.claim, self.unit) + slack.abs()
    }

    fn difference(&self, ours: f64) -> String {
        let Claim { header, text, result, .. } = self.claim;
        let shown = self.unit.after(&number::significant(ours / self.unit.size, 6));
        let ours_is = match result {
            Stated::Lead if ours == 0.0 => "ours is a spur gear".to_owned(),
            _ => format!("our {} is {shown}", result.name().replace('_', " ")),
        };
        format!("{header} is {text}, but {ours_is}; {}", self.cause(ours))
    }

    fn is_near(&self, value: f64) -> bool {
        (value - self.theirs).abs() <= self.tolerance()
    }

    fn cause(&self, ours: f64) -> String {
        let (sizes, design) = (self.sizes, &self.gear.design);
        let inch = Quantity::Length.unit(Units::Inch).size;
        let is_length = self.claim.result.quantity() == Quantity::Length;
        if is_length && (self.is_near(ours / inch) || self.is_near(ours * inch)) {
            return "one is in mm and the other in inches, so check the unit of every length".to_owned();
        }
        let in_modules = |length: f64| number::trimmed(length / sizes.module, 3);
        let excess = self.theirs - ours;
        match self.claim.result {
            Stated::ReferenceDiameter => self.cause_of_diameter(ours),
            Stated::TransverseModule | Stated::TransverseCircularPitch => helix_cause(ours / self.theirs, sizes),
            Stated::TransverseDiametralPitch => helix_cause(self.theirs / ours, sizes),
            Stated::Lead => {
                let angle = (2.0 * PI * sizes.reference_radius().abs() * sizes.helix_angle.cos() / self.theirs).asin();
                helix_cause(angle.cos() / sizes.helix_angle.cos(), sizes)
            }
            Stated::BaseDiameter | Stated::BasePitch | Stated::TransversePressureAngle => {
                "check the pressure angle and the helix angle".to_owned()
            }
            Stated::WholeDepth => {
                format!("dedendum = {} would give that", in_modules(design.dedendum * sizes.module + excess))
            }
            Stated::RootDiameter | Stated::ToothDedendum | Stated::OuterDiameter | Stated::ToothAddendum => {
                "check the profile shift, the rack and the helix angle".to_owned()
            }
            Stated::ToothThickness
            | Stated::ChordalThickness
            | Stated::Span
            | Stated::OverBalls
            | Stated::BetweenBalls => "check tooth_thinning and the profile shift".to_owned(),
            Stated::RackLength => {
                format!(
                    "ours is whole pitches, and that is {} of them",
                    number::trimmed(self.theirs / sizes.pitch_angle(), 2)
                )
            }
            Stated::ReferenceHeight => {
                format!("rack_height = {} would give that", design.scale().length(self.theirs + sizes.tip_radius))
            }
            Stated::ContactRatio => "check the mate and the centre distance".to_owned(),
            Stated::CircularPitch | Stated::NormalCircularPitch => "check the module or pitch".to_owned(),
        }
    }

    fn cause_of_diameter(&self, ours: f64) -> String {
        let (sizes, per_tooth) = (self.sizes, ours / self.sizes.teeth.abs());
        let teeth = (self.theirs / per_tooth).round();
        if self.is_near(sizes.module * sizes.teeth.abs()) {
            "the table's module or pitch seems to be the transverse one; say so with --column".to_owned()
        } else if self.is_near(ours + 2.0 * self.gear.design.profile_shift.drive * sizes.module) {
            "the table's seems to include the profile shift".to_owned()
        } else if self.is_near(teeth * per_tooth) {
            format!("that is the diameter of {teeth} teeth")
        } else {
            helix_cause(ours / self.theirs, sizes)
        }
    }
}

/// For a size that goes with 1 / cos β, and of which ours is the `share` of theirs.
fn helix_cause(share: f64, sizes: &Proportions) -> String {
    match (share * sizes.helix_angle.cos()).acos() {
        angle if angle <= STEEPEST_HELIX => {
            format!("a helix angle of {}° would give that", number::trimmed(angle.to_degrees(), 1))
        }
        _ => "check the module or pitch, the teeth and the helix angle".to_owned(),
    }
}
