//! Turns a fault into a refusal that names a value that works.
//!
//! The value is not worked out from a formula. It is found by typing values into the design, so
//! it holds with its rounding, and whatever else follows from the key.

use crate::design::{Design, DesignError, FilletKind, Flank, Key, Quantity, Setting};
use crate::number;
use crate::tooth::{Fault, Proportions};

/// How many values are tried across a key's range before the search closes in.
const TRIALS: i64 = 200;

/// `attempt` is the construction that ended in `fault`.
pub(super) fn refusal(design: &Design, fault: Fault, attempt: impl Fn(&Design) -> Result<(), Fault>) -> DesignError {
    let why = fault.describe(design);
    let dials: Vec<Dial> = keys_for(fault, design).into_iter().map(|key| Dial::new(design, key)).collect();
    for dial in &dials {
        let outcome = |step: i64| design.with(dial.key, &dial.text(step)).ok().map(|design| attempt(&design));
        let works = |step| outcome(step).is_some_and(|result| result.is_ok());
        let helps =
            |step| outcome(step).is_some_and(|result| result.err().is_none_or(|next| next.stage() > fault.stage()));
        let Some(helping) = dial.nearest(helps) else { continue };
        let (step, verdict) = match if works(helping) { Some(helping) } else { dial.nearest(works) } {
            Some(step) => (step, "works"),
            None => (helping, "avoids this"),
        };
        let (key, bound) = (dial.key, if step < dial.now { "largest" } else { "least" });
        let value = design.shown(key).map_or(String::new(), |value| format!("{key} = {value}: "));
        return design.refuse(key, format!("{value}{why}; the {bound} {key} that {verdict} is {}", dial.text(step)));
    }
    let keys: Vec<&str> = dials.iter().map(|dial| dial.key.name()).collect();
    let message =
        format!("{why}; no one key mends that, so change several of teeth, pressure_angle, {}", keys.join(", "));
    design.refuse(dials.first().map_or(Key::Teeth, |dial| dial.key), message)
}

/// The keys that may mend `fault`, likeliest first.
fn keys_for(fault: Fault, design: &Design) -> Vec<Key> {
    use Key::*;
    let given = |key| design.was_given(key).then_some(key);
    let start = |flank| match flank {
        Flank::Coast if design.was_given(CoastFilletStartDiameter) => CoastFilletStartDiameter,
        _ => FilletStartDiameter,
    };
    // Backlash is a small share of the module, so this much is likelier the slip than the shift is.
    let overthinned = (design.tooth_thinning > 0.5 * design.module).then_some(ToothThinning);
    let is_circular = matches!(design.fillet, FilletKind::Circular(_));
    let keys = match fault {
        Fault::NoRoot => vec![Some(ProfileShift), Some(Dedendum), given(ToothThinning)],
        Fault::TooTight => vec![Some(CenterDistance)],
        Fault::ShiftsTooLow => vec![Some(MateProfileShift), Some(ProfileShift)],
        Fault::MateWithoutFlank => {
            vec![given(MateTipDiameter), given(MateProfileShift), given(CenterDistance), Some(MateProfileShift)]
        }
        Fault::MatePointed { .. } => {
            vec![Some(MateTipDiameter), given(MateProfileShift), given(CenterDistance), Some(MateProfileShift)]
        }
        Fault::CutterPointed { .. } | Fault::SpaceClosed => vec![Some(Dedendum), given(CoastProfileShift)],
        Fault::FilletTooLarge => vec![given(CoastFilletRadius), given(FilletRadius), Some(Dedendum)],
        Fault::StartOffFlank(flank) | Fault::NoEllipse(flank) | Fault::NoSpline(flank) => {
            vec![Some(start(flank)), Some(Dedendum), Some(ProfileShift)]
        }
        Fault::NoClearingStart(_) => {
            vec![Some(Dedendum), Some(TipAllowance), Some(FilletStartDiameter), Some(ProfileShift)]
        }
        Fault::CutThrough { .. } => {
            vec![overthinned, Some(ProfileShift), given(CoastProfileShift), given(ToothThinning), Some(Dedendum)]
        }
        Fault::NoInvolute => {
            vec![
                given(TipDiameter),
                Some(ProfileShift),
                is_circular.then_some(FilletRadius),
                Some(Addendum),
                given(ToothThinning),
            ]
        }
        Fault::Pointed { .. } => vec![Some(TipDiameter), Some(ProfileShift)],
        Fault::NoContact => vec![given(CenterDistance), given(MateTipDiameter), given(TipDiameter), Some(Addendum)],
    };
    keys.into_iter().flatten().collect()
}

/// A key's plausible range, counted in steps of the last decimal that a message shows.
struct Dial {
    key: Key,
    decimals: usize,
    now: i64,
    low: i64,
    high: i64,
}

impl Dial {
    fn new(design: &Design, key: Key) -> Self {
        let (ours, module) = (Proportions::of(design), design.module);
        let mate_radius = ours.reference_radius() * design.mate.map_or(0.0, |mate| f64::from(mate.teeth)) / ours.teeth;
        let around = |middle: f64, modules: f64| (middle - modules * module, middle + modules * module);
        // The last figure stands in for a value that is not in force: the search starts there.
        let ((low, high), unset) = match key {
            Key::TipDiameter => (around(2.0 * ours.root_radius() + 6.0 * module, 6.0), 2.0 * ours.tip_radius),
            Key::FilletStartDiameter | Key::CoastFilletStartDiameter => {
                ((2.0 * ours.root_radius(), 2.0 * ours.tip_radius), f64::MAX)
            }
            Key::MateTipDiameter => (around(2.0 * mate_radius, 16.0), f64::MAX),
            Key::CenterDistance => {
                (around(ours.reference_radius() + mate_radius, 8.0 + design.profile_shift.drive.abs()), 0.0)
            }
            Key::ToothThinning => ((0.0, 3.0 * module), 0.0),
            Key::ProfileShift | Key::CoastProfileShift | Key::MateProfileShift => ((-5.0, 5.0), 0.0),
            _ => ((0.0, 5.0), f64::MAX),
        };
        let scale = design.scale();
        let (size, decimals) =
            if key.quantity() == Quantity::Length { (scale.unit.size, scale.decimals) } else { (1.0, 4) };
        let now = match design.settings.get(key.name()) {
            Some(Setting::Number(now)) => *now,
            _ => unset / size,
        };
        let step = |value: f64| (value * 10f64.powi(decimals as i32)).ceil() as i64;
        Self { key, decimals, now: step(now), low: step(low / size), high: step(high / size) }
    }

    fn text(&self, step: i64) -> String {
        number::trimmed(step as f64 / 10f64.powi(self.decimals as i32), self.decimals)
    }

    /// The step nearest to the present value at which `holds` is true.
    fn nearest(&self, holds: impl Fn(i64) -> bool) -> Option<i64> {
        let start = self.now.min(self.high).max(self.low);
        let stride = ((self.high - self.low) / TRIALS).max(1);
        let outward = (0..=TRIALS + 1).flat_map(|count| [-count * stride, count * stride]).skip(1);
        let found = outward
            .map(|offset| start + offset)
            .find(|&step| (self.low - stride..=self.high).contains(&step) && holds(step))?;
        let mut good = found;
        let mut bad = if found == start {
            self.now.clamp(-(1 << 53), 1 << 53)
        } else {
            found + stride * (start - found).signum()
        };
        while (good - bad).abs() > 1 {
            let middle = good.midpoint(bad);
            *(if holds(middle) { &mut good } else { &mut bad }) = middle;
        }
        Some(good)
    }
}
