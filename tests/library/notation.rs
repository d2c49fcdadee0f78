//! Values as a shop writes them, after a flag and in a file.

use toothform::{DesignError, Draft, Gear};

use crate::support::*;

/// A gear of 60 teeth with `key`, typed in code and typed in a file with no quotes.
fn both_ways(key: &str, text: &str) -> [Result<Gear, DesignError>; 2] {
    let rest = draft("diametral_pitch=8, teeth=60, bore=1").unwrap();
    let file = Draft::from_toml(&format!("units = 'inch'\n{key} = {text}"));
    [rest.clone().with(key, text), file.map(|file| rest.overridden_by(file))].map(|draft| Gear::new(&draft?))
}

#[test]
fn shop_notation_is_read() {
    for (key, text, expected) in [
        ("pressure_angle", "14 1/2", 14.5),
        ("pressure_angle", "14½°", 14.5),
        ("pressure_angle", "14-1/2 deg", 14.5),
        ("pressure_angle", "25° P.A.", 25.0),
        ("face_width", "1-1/4", 1.25),
        ("face_width", "1 ¼″", 1.25),
        ("face_width", "1.5''", 1.5),
        ("face_width", "2e0", 2.0),
        ("bore", "3/8\"", 0.375),
        ("bore", "Ø2", 2.0),
        ("bore", "Ø 50,8 mm H7", 2.0),
        ("bore", "2H7", 2.0),
        ("bore", "2 ±0.001", 2.0),
        ("bore", ".750 +.001/-.000", 0.75),
        ("tip_diameter", "7.7 0/-0.005", 7.7),
        ("helix_angle", "15°30'", 15.5),
        ("helix_angle", "15º 30′ 36″", 15.51),
        ("helix_angle", "15 deg 45 min", 15.75),
        ("helix_angle", "spur", 0.0),
        ("diametral_pitch", "2 1/2", 2.5),
        ("diametral_pitch", "10DP", 10.0),
        ("module", "m = 2,5", 2.5),
        ("module", "M2", 2.0),
        ("teeth", "24T", 24.0),
        ("teeth", "55.00000000000001", 55.0),
        ("profile_shift", "25%", 0.25),
        ("dedendum", "1.3×m", 1.3),
        ("torque", "90 in-lbs", 90.0),
        ("torque", "10 ft-lbs", 120.0),
    ] {
        for gear in both_ways(key, text) {
            let gear = gear.unwrap_or_else(|error| panic!("{error}"));
            assert_near(number(&gear, &format!("design.{key}")), expected, 1e-12);
        }
    }
    for gear in both_ways("keyway", "3/16 x 3/32") {
        assert_eq!(json(&gear.unwrap())["design"]["keyway"], "0.1875x0.09375");
    }
}

#[test]
fn a_hand_may_stand_with_its_angle() {
    for (text, hand) in [
        ("15° RH", "right"),
        ("15°00' L.H.", "left"),
        ("15 left hand", "left"),
        ("L15", "left"),
        ("15° (links)", "left"),
        ("15° à gauche", "left"),
        ("-15 LH", "left"),
    ] {
        for gear in both_ways("helix_angle", text) {
            let design = json(&gear.unwrap())["design"].take();
            assert_eq!((design["helix_angle"].as_f64(), design["hand"].as_str()), (Some(15.0), Some(hand)), "{text}");
        }
    }
    for lines in ["helix_angle = 15 RH\nhand = left", "hand = left\nhelix_angle = 15 RH"] {
        assert!(Draft::from_toml(lines).unwrap_err().to_string().contains("different hands"));
    }
    assert!(Draft::from_toml("helix_angle = 15 RH\nhand = right").is_ok());
}

#[test]
fn what_can_be_read_two_ways_is_refused() {
    for (key, text, words) in [
        ("diametral_pitch", "8/10", "stub tooth"),
        ("diametral_pitch", "3/4", "stub tooth"),
        ("face_width", "11/2", "two ways"),
        ("face_width", "20/32", "two ways"),
        ("face_width", "20 - 25", "no unit"),
        ("helix_angle", "15:30", "two ways"),
        ("helix_angle", "15°30", "two ways"),
        ("helix_angle", "15°75'", "under 60"),
        ("helix_angle", "-15 RH", "negative"),
        ("module", "02. Mai", "date"),
        ("module", "m.5", "finite"),
        ("module", "8 DP", "no unit"),
        ("bore", "8-Mar", "date"),
        ("bore", "M8", "finite"),
        ("teeth", "23.9", "whole"),
    ] {
        for gear in both_ways(key, text) {
            let error = gear.map(drop).unwrap_err().to_string();
            assert!(error.contains(words), "{error}");
        }
    }
}

#[test]
fn a_bare_fraction_of_a_millimetre_is_a_warning() {
    assert!(warns(&gear("module=2, teeth=20, bore=3/8"), "fraction_of_mm"));
    assert!(!warns(&gear("module=2, teeth=20, bore=3/8 in"), "fraction_of_mm"));
    assert!(!warns(&gear("diametral_pitch=12, teeth=20, bore=3/8"), "fraction_of_mm"));
}
