//! The rules between keys: what defaults to what, and what needs or contradicts what.

use super::checked::{Design, FilletKind, Hand, Load, LoadAt, MateDesign, Radius};
use super::draft::Draft;
use super::error::DesignError;
use super::key::{Key, Kind};
use super::keyway::Keyway;
use super::preset::Preset;
use super::reader::Reader;
use super::settings::Setting;
use super::shape::Shape;
use super::sides::Sides;
use super::units::{INCH, Quantity, Units};
use super::value::Value;
use crate::number;
use crate::warning::{Warning, WarningCode};

const ASSUMED_FORCE: f64 = 1000.0;
/// In bytes. File systems allow 255, and the longest ending has to fit too.
const LONGEST_NAME: usize = 200;

impl Design {
    pub fn new(draft: &Draft) -> Result<Self, DesignError> {
        let mut reader = Reader::new(draft);
        let keys = &mut reader;
        keys.word_or(Key::Units, if keys.units == Units::Inch { "inch" } else { "mm" });
        keys.module = module(keys)?;
        let teeth = keys.count(Key::Teeth).ok_or_else(|| keys.missing(Key::Teeth))?;
        let rack = Preset::named(keys.word(Key::Rack).unwrap_or_default());
        let (helix_angle, hand) = helix(keys)?;
        let bore = bore(keys)?;
        let mate = mate(keys)?;
        for &key in Key::ALL.iter().filter(|key| matches!(key.kind(), Kind::Text)) {
            keys.text(key);
        }
        Ok(Self {
            name: name(keys, teeth)?,
            units: keys.units,
            module: keys.module,
            teeth,
            pressure_angle: sides(keys, Key::PressureAngle, Key::CoastPressureAngle)?,
            helix_angle,
            hand,
            profile_shift: sides(keys, Key::ProfileShift, Key::CoastProfileShift)?,
            addendum: keys.number_or(Key::Addendum, rack.addendum)?,
            dedendum: keys.number_or(Key::Dedendum, rack.dedendum)?,
            fillet: fillet(keys, rack)?,
            rack_radius: rack.fillet_radius,
            tip_diameter: keys.number(Key::TipDiameter)?,
            tooth_thinning: keys.required(Key::ToothThinning)?,
            face_width: keys.number_or(Key::FaceWidth, 10.0 * keys.module)?,
            bore,
            keyway: keyway(keys, bore)?,
            rim_thickness: keys.number(Key::RimThickness)?,
            mate,
            tip_allowance: keys.required(Key::TipAllowance)?,
            load: load(keys)?,
            load_at: load_at(keys, mate.is_some())?,
            load_factor: keys.required(Key::LoadFactor)?,
            allowable_stress: keys.number(Key::AllowableStress)?,
            youngs_modulus: keys.required(Key::YoungsModulus)?,
            poisson_ratio: keys.required(Key::PoissonRatio)?,
            span_teeth: span_teeth(keys, teeth)?,
            ball_diameter: keys.number(Key::BallDiameter)?,
            warnings: [draft.warnings.clone(), draft.fraction_warnings(), unused(keys)].concat(),
            settings: reader.settings,
            draft: draft.clone(),
        })
    }
}

fn module(keys: &mut Reader<'_>) -> Result<f64, DesignError> {
    let from_pitch = keys.number(Key::DiametralPitch)?.map(|pitch| INCH / pitch);
    keys.number(Key::Module)?.or(from_pitch).ok_or_else(|| {
        let message =
            "module is missing; give module or diametral_pitch in the design file, or a flag such as --module 4";
        keys.draft.refuse(Key::Module, message)
    })
}

fn name(keys: &mut Reader<'_>, teeth: u32) -> Result<String, DesignError> {
    let given = keys.text(Key::Name).filter(|name| !name.trim().is_empty());
    let name = given.or_else(|| keys.draft.stem.clone()).unwrap_or_else(|| {
        if keys.draft.has(Key::DiametralPitch) {
            format!("dp{}-z{teeth}", number::significant(INCH / keys.module, 6))
        } else {
            format!("m{}-z{teeth}", number::significant(keys.module, 6))
        }
    });
    if name.len() > LONGEST_NAME {
        let why = format!("name is {} bytes long, too long for a file name; use at most {LONGEST_NAME}", name.len());
        return Err(keys.draft.refuse(Key::Name, why));
    }
    keys.settings.set_text(Key::Name, &name);
    Ok(name)
}

fn sides(keys: &mut Reader<'_>, drive: Key, coast: Key) -> Result<Sides<f64>, DesignError> {
    let drive = keys.required(drive)?;
    Ok(Sides { drive, coast: keys.number_or(coast, drive)? })
}

fn helix(keys: &mut Reader<'_>) -> Result<(f64, Hand), DesignError> {
    let angle = keys.required(Key::HelixAngle)?;
    let hand = keys.word_or(Key::Hand, if angle < 0.0 { "left" } else { "right" });
    if angle < 0.0 && hand == "right" {
        let why = "a negative angle means a left hand, but hand = right; give a positive angle, or hand = left";
        return Err(keys.refuse(Key::HelixAngle, why));
    }
    keys.settings.set_number(Key::HelixAngle, angle.abs());
    Ok((angle.abs(), if hand == "left" { Hand::Left } else { Hand::Right }))
}

fn fillet(keys: &mut Reader<'_>, rack: Preset) -> Result<FilletKind, DesignError> {
    let kind = keys.word(Key::Fillet);
    if matches!(kind, Some("elliptical" | "spline")) {
        let drive = keys.number(Key::FilletStartDiameter)?;
        let coast = keys.number(Key::CoastFilletStartDiameter)?.or(drive);
        let starts = Sides { drive, coast };
        return Ok(if kind == Some("spline") {
            FilletKind::Spline(starts, shapes(keys)?)
        } else {
            FilletKind::Elliptical(starts)
        });
    }
    let drive = radius(keys, Key::FilletRadius, Radius::AtMost(rack.fillet_radius))?;
    let radii = Sides { drive, coast: radius(keys, Key::CoastFilletRadius, drive)? };
    Ok(if kind == Some("circular") { FilletKind::Circular(radii) } else { FilletKind::Trochoid(radii) })
}

fn shapes(keys: &mut Reader<'_>) -> Result<Sides<Shape>, DesignError> {
    let Some(Value::Shape(drive)) = keys.value(Key::FilletShape) else {
        return Err(keys.refuse(Key::Fillet, "it needs a fillet_shape; `toothform optimize` finds one"));
    };
    let coast = if let Some(Value::Shape(coast)) = keys.value(Key::CoastFilletShape) { coast } else { drive };
    for (key, shape) in [(Key::FilletShape, drive), (Key::CoastFilletShape, coast)] {
        keys.settings.set(key, Setting::Numbers(shape.numbers().to_vec()));
    }
    Ok(Sides { drive, coast })
}

fn radius(keys: &mut Reader<'_>, key: Key, default: Radius) -> Result<Radius, DesignError> {
    let full = keys.word(key).map(|_| Radius::Full);
    let radius = keys.number(key)?.map(Radius::Exactly).or(full).unwrap_or(default);
    match radius {
        Radius::Exactly(value) | Radius::AtMost(value) => keys.settings.set_number(key, value),
        Radius::Full => keys.settings.set_text(key, "full"),
    }
    Ok(radius)
}

/// `none` and 0 let a flag take away a file's bore.
fn bore(keys: &mut Reader<'_>) -> Result<Option<f64>, DesignError> {
    keys.word(Key::Bore);
    Ok(keys.number(Key::Bore)?.filter(|&diameter| diameter > 0.0))
}

fn keyway(keys: &mut Reader<'_>, bore: Option<f64>) -> Result<Option<Keyway>, DesignError> {
    keys.word(Key::Keyway);
    match (keys.value(Key::Keyway), bore) {
        (None | Some(Value::Word("none")), _) => Ok(None),
        (_, None) => Err(keys.refuse(Key::Keyway, "a keyway needs a bore; give bore, or keyway = none")),
        (Some(Value::WidthByDepth(width, depth)), _) => {
            let [width, depth] = [width, depth].map(|amount| keys.measure(Key::Keyway, amount));
            let unit = Quantity::Length.unit(keys.units);
            keys.settings.set_text(Key::Keyway, &format!("{}x{}", unit.express(width), unit.express(depth)));
            Ok(Some(Keyway { width, depth }))
        }
        (_, Some(bore)) => Keyway::din_6885(bore).map(Some).ok_or_else(|| {
            keys.refuse(Key::Keyway, "the standard covers a bore of 6 to 500 mm; give WIDTHxDEPTH instead")
        }),
    }
}

fn mate(keys: &mut Reader<'_>) -> Result<Option<MateDesign>, DesignError> {
    let Some(teeth) = keys.count(Key::MateTeeth) else {
        let orphans = [Key::MateProfileShift, Key::MateTipDiameter, Key::CenterDistance];
        return match orphans.into_iter().find(|&key| keys.draft.has(key)) {
            Some(key) => Err(keys.refuse(key, "there is no mate; give mate_teeth too")),
            None => Ok(None),
        };
    };
    Ok(Some(MateDesign {
        teeth,
        profile_shift: keys.number(Key::MateProfileShift)?,
        tip_diameter: keys.number(Key::MateTipDiameter)?,
        center_distance: keys.number(Key::CenterDistance)?,
    }))
}

fn load(keys: &mut Reader<'_>) -> Result<Load, DesignError> {
    Ok(if let Some(force) = keys.number(Key::NormalForce)? {
        Load::Normal(force)
    } else if let Some(force) = keys.number(Key::TangentialForce)? {
        Load::Tangential(force)
    } else if let Some(torque) = keys.number(Key::Torque)? {
        Load::Torque(torque)
    } else if let Some(power) = keys.number(Key::Power)? {
        let speed = keys.number(Key::Speed)?;
        Load::Torque(power / speed.ok_or_else(|| keys.refuse(Key::Power, "a power needs a speed; give speed, in rpm"))?)
    } else {
        Load::Assumed(keys.number_or(Key::NormalForce, ASSUMED_FORCE)?)
    })
}

fn load_at(keys: &mut Reader<'_>, has_mate: bool) -> Result<LoadAt, DesignError> {
    if let Some(diameter) = keys.number(Key::LoadAt)? {
        return Ok(LoadAt::Diameter(diameter));
    }
    match keys.word_or(Key::LoadAt, if has_mate { "hpstc" } else { "tip" }) {
        "tip" => Ok(LoadAt::Tip),
        "pitch" => Ok(LoadAt::Pitch),
        _ if has_mate => Ok(LoadAt::Hpstc),
        _ => Err(keys.refuse(
            Key::LoadAt,
            "single contact depends on the mate; give mate_teeth, or use tip, pitch or a diameter",
        )),
    }
}

fn span_teeth(keys: &mut Reader<'_>, teeth: u32) -> Result<Option<u32>, DesignError> {
    match keys.count(Key::SpanTeeth) {
        Some(span) if span >= teeth => {
            Err(keys.refuse(Key::SpanTeeth, &format!("the gear has {teeth} teeth; use at most {}", teeth - 1)))
        }
        span => Ok(span),
    }
}

/// These are not errors, so that a flag can change a file's fillet kind or load.
fn unused(keys: &Reader<'_>) -> Vec<Warning> {
    let typed = keys.draft.entries.keys();
    typed
        .filter(|key| keys.settings.get(key.name()).is_none())
        .map(|key| {
            let needs = match key {
                Key::Speed => "power",
                Key::FilletRadius | Key::CoastFilletRadius => "a trochoid or circular fillet",
                Key::FilletShape | Key::CoastFilletShape => "a spline fillet",
                _ => "an elliptical or spline fillet",
            };
            WarningCode::UnusedKey.saying(format!("{key} has no effect: it goes with {needs}"))
        })
        .collect()
}
