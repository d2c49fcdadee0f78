//! What a table says of a gear in words, held against the gear.

use crate::design::{Amount, Design, GearKind, Hand, Key, Quantity, Units};
use crate::import::{Line, Mention, Trace};

/// How far a name may round an angle, in degrees, a shift, and as a share a pitch.
const ANGLE_SLACK: f64 = 0.5;
const SHIFT_SLACK: f64 = 0.01;
const PITCH_SLACK: f64 = 0.01;

/// A column for the kind is the table's word, so a line that belies it is refused.
pub(super) fn check_kind(line: &Line<'_>) -> Result<(), String> {
    let is_helical = line.draft.amount(Key::HelixAngle).is_some_and(|angle| angle.number != 0.0);
    for said in &line.sorts {
        let why = match (said.what.beyond_us(), said.what.trace) {
            (Some(what), _) => &format!("is {what}, and only cylindrical gears, rings and racks can be made"),
            (_, Some(Trace::Helical)) if !is_helical => "is a helical gear, but there is no helix angle; give one",
            (_, Some(Trace::Herringbone)) if !is_helical => "is a herringbone, but there is no helix angle; give one",
            (_, Some(Trace::Herringbone)) if line.draft.says(Key::Herringbone, "false") => {
                "is a herringbone, but herringbone is false; mend one of them"
            }
            (_, Some(Trace::Spur)) if is_helical => "is a spur gear, but there is a helix angle; remove one of them",
            _ => continue,
        };
        return Err(format!("{} {why}", said.by));
    }
    Ok(())
}

/// A name, a remark or a heading only casts a doubt.
pub(super) fn doubts(line: &Line<'_>, design: &Design) -> Vec<String> {
    let stub = line.sorts.iter().chain(&line.hints).find(|said| said.what.is_stub);
    let has_height = [Key::Addendum, Key::TipDiameter, Key::Rack].iter().any(|&key| line.draft.has(key));
    let stub = stub.filter(|_| !has_height).map(|said| format!("{} suggests stub teeth; give rack = stub", said.by));
    let mentions = line.mentions.iter().filter_map(|said| {
        let (Mention { key, value, .. }, ours) = (&said.what, belied(&said.what, design)?);
        Some(format!("{} suggests {key} = {value}, but the gear is made with {ours}", said.by))
    });
    stub.into_iter().chain(of_kind(line, design)).chain(mentions).collect()
}

fn of_kind(line: &Line<'_>, design: &Design) -> Vec<String> {
    let is_body_stated = line.sorts.iter().any(|said| said.what.made().is_some());
    let is_spur_stated = line.sorts.iter().any(|said| said.what.trace == Some(Trace::Spur));
    let (trace, teeth) = match design.gap_width {
        Some(_) => (Trace::Herringbone, "herringbone"),
        None if design.helix_angle != 0.0 => (Trace::Helical, "helical"),
        None => (Trace::Spur, "spur"),
    };
    let doubts = line.hints.iter().filter_map(|hint| {
        let body = hint.what.beyond_us().or(hint.what.made().filter(|&kind| kind != design.kind).map(GearKind::noun));
        let helix = match (hint.what.trace, trace) {
            (Some(Trace::Helical), Trace::Spur) => Some("a helical gear"),
            (Some(Trace::Herringbone), Trace::Spur | Trace::Helical) => Some("a herringbone gear"),
            _ => None,
        };
        let other = body.filter(|_| !is_body_stated).or(helix.filter(|_| !is_spur_stated))?;
        Some(format!("{} suggests {other}, but this is {} with {teeth} teeth", hint.by, design.kind.noun()))
    });
    doubts.collect()
}

/// The design's own value, if it is not the one that is mentioned.
fn belied(mention: &Mention, design: &Design) -> Option<String> {
    let key = mention.key;
    if key == Key::Hand {
        let ours = design.hand.word();
        let is_settled = !mention.is_plain && (design.was_given(Key::Hand) || design.hand == Hand::Left);
        return (design.helix_angle != 0.0 && !is_settled && mention.value != ours).then(|| format!("a {ours} hand"));
    }
    let amount = Amount::parse(key.quantity(), &mention.value).ok()?;
    let theirs = amount.measure(key.quantity(), design.units);
    let is_angle = |ours: f64| (ours - theirs.abs()).abs() <= ANGLE_SLACK.to_radians();
    let is_module = |module: f64| {
        let either_plane = [design.module, design.module / design.helix_angle.cos()];
        either_plane.iter().any(|ours| (module / ours - 1.0).abs() <= PITCH_SLACK)
    };
    let agrees = match key {
        Key::PressureAngle => is_angle(design.pressure_angle.drive) || is_angle(design.pressure_angle.coast),
        Key::HelixAngle => is_angle(design.helix_angle),
        Key::ProfileShift if amount.unit.is_none() => (theirs - design.profile_shift.drive).abs() <= SHIFT_SLACK,
        Key::Module => is_module(theirs),
        Key::DiametralPitch => is_module(Quantity::Length.unit(Units::Inch).size / theirs),
        _ => true,
    };
    let key = [key].into_iter().chain(key.rivals()).find(|&key| design.was_given(key)).unwrap_or(key);
    (!agrees).then(|| format!("{key} = {}", design.shown(key).unwrap_or_default()))
}
