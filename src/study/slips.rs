//! Values that make a gear, but that a table more likely means as something else.

use std::ops::RangeInclusive;

use crate::design::{Design, Draft, Key, Quantity, Units};
use crate::number;
use crate::tooth::Proportions;

/// A size of the rack, in modules: its standard values, and the range that real racks stay in.
struct Factor {
    key: Key,
    standard: &'static [f64],
    usual: RangeInclusive<f64>,
}

const FACTORS: [Factor; 3] = [
    Factor { key: Key::Addendum, standard: &[1.0], usual: 0.6..=1.45 },
    Factor { key: Key::Dedendum, standard: &[1.25, 1.157], usual: 0.8..=1.75 },
    Factor { key: Key::FilletRadius, standard: &[], usual: 0.1..=0.6 },
];
/// In modules. A gear cut from sheet is within the first, and one from a catalogue within the second.
const POSSIBLE_FACE: RangeInclusive<f64> = 0.5..=80.0;
const USUAL_FACE: RangeInclusive<f64> = 3.0..=30.0;
/// In modules. It covers the rounding of a tip diameter to a tenth of a mm, down to a module of 1.
const TIP_SLACK: f64 = 0.06;

fn is_near(value: f64, other: f64) -> bool {
    (value - other).abs() < 0.006
}

/// Where a drawing has an addendum, it is a length, and it includes the shift.
pub(super) fn of_rack(draft: &Draft, design: &Design) -> Vec<String> {
    let (unit, shift) = (design.scale().unit, design.profile_shift.drive);
    let slip = |Factor { key, standard, usual }: &Factor| {
        let amount = draft.amount(*key)?;
        let as_length = amount.number * amount.unit.unwrap_or(unit).size / design.module;
        let as_read = if amount.unit.is_some() { as_length } else { amount.number };
        let is_standard = |factor: f64| standard.iter().any(|&it| is_near(it, factor));
        let unshifted = |factor: f64| if *key == Key::Addendum { factor - shift } else { factor + shift };
        let typed = design.shown(*key).unwrap_or_default();
        let read = format!("{key} = {typed} is read as {}×m", number::significant(as_read, 4));
        if is_standard(as_read) {
            None
        } else if is_standard(unshifted(as_length)) && !is_near(shift, 0.0) {
            Some(format!("{read}, but that is the standard {key} with the shift in it; leave it out"))
        } else if is_standard(as_length) {
            Some(format!("{read}, but that is the standard {key} as a length; write {} for that", unit.after(&typed)))
        } else {
            let is_length = !usual.contains(&as_read) && usual.contains(&as_length);
            is_length.then(|| format!("{read}, but looks like a length; write {} for that", unit.after(&typed)))
        }
    };
    FACTORS.iter().filter_map(slip).collect()
}

/// Catalogues sell metric teeth with their other sizes in inches, and the other way round.
pub(super) fn of_face(draft: &Draft, design: &Design) -> Option<String> {
    let amount = draft.amount(Key::FaceWidth).filter(|amount| amount.unit.is_none())?;
    let other = Quantity::Length.unit(if design.units == Units::Mm { Units::Inch } else { Units::Mm });
    let (as_read, in_other) = (design.face_width / design.module, amount.number * other.size / design.module);
    (!POSSIBLE_FACE.contains(&as_read) && USUAL_FACE.contains(&in_other)).then(|| {
        let (width, modules) = (design.scale().length(design.face_width), number::significant(as_read, 2));
        format!(
            "face_width is {width}, or {modules} modules; if the table's lengths are in {}, write that unit",
            if design.units == Units::Mm { "inches" } else { "mm" }
        )
    })
}

pub(super) fn of_keyway(design: &Design) -> Option<String> {
    design.keyway.filter(|keyway| keyway.depth >= keyway.width).map(|_| {
        "the keyway is as deep as it is wide, like the key itself; its depth counts from the top of the bore".to_owned()
    })
}

/// A tip can be turned down, but one that is larger than the rack gives is some other gear's.
pub(super) fn of_tip(design: &Design, sizes: &Proportions) -> Option<String> {
    let natural = 2.0 * (sizes.reference_radius() + (design.addendum + design.profile_shift.drive) * design.module);
    let given = design.tip_diameter.filter(|given| given - natural > TIP_SLACK * design.module)?;
    let [given, natural] = [given, natural].map(|diameter| design.scale().length(diameter));
    Some(format!(
        "tip_diameter is {given}, but addendum and shift give {natural}; a profile shift or a helix angle may be missing"
    ))
}
