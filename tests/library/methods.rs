//! Loads, safety factors, and what the methods say about their own limits.

use toothform::{Method, StressKind};

use crate::support::*;

const PAIR: &str = "module=4, teeth=28, mate_teeth=45";

#[test]
fn every_way_to_give_one_load_agrees() {
    // 30 kW at 1450 rpm, on a reference radius of 56 mm / cos 15°.
    let torque = 30e3 / (1450.0 * std::f64::consts::TAU / 60.0);
    let tangential = torque / (0.056 / 15f64.to_radians().cos());
    let normal = tangential / (20f64.to_radians().cos() * 15f64.to_radians().cos());
    let by_power = gear(&format!("{PAIR}, helix_angle=15, power=30, speed=1450"));
    for load in [
        format!("torque={torque}"),
        format!("tangential_force={tangential}"),
        format!("normal_force={} kN", normal / 1e3),
    ] {
        let gear = gear(&format!("{PAIR}, helix_angle=15, {load}"));
        for path in [
            "load.torque",
            "load.normal_force",
            "methods.lewis.stress",
            "methods.agma_908.stress",
            "pair.contact_stress",
        ] {
            assert_near(number(&gear, path) / number(&by_power, path), 1.0, 1e-12);
        }
    }
}

#[test]
fn an_inch_gear_is_the_same_gear_in_other_units() {
    let inch = gear(
        "diametral_pitch=8, teeth=24, mate_teeth=40, face_width=1.5, power=10, speed=1750, allowable_stress=30000",
    );
    let metric = gear(
        "module=3.175, teeth=24, mate_teeth=40, face_width=38.1, power=7.456999, speed=1750, allowable_stress=206.8427",
    );
    // The factors are NIST's.
    for (path, factor) in [
        ("geometry.form_diameter", 25.4),
        ("pair.fillet_clearance", 25.4),
        ("inspection.span", 25.4),
        ("load.normal_force", 4.448222),
        ("load.torque", 0.1129848),
        ("methods.iso_6336.stress", 6.894757e-3),
        ("methods.iso_6336.curvature_radius", 25.4),
        ("methods.iso_6336.safety", 1.0),
        ("pair.contact_stress", 6.894757e-3),
    ] {
        assert_near(number(&inch, path) * factor / number(&metric, path), 1.0, 1e-6);
    }
}

#[test]
fn the_load_factor_enters_the_safety_of_peak_stresses_and_nothing_else() {
    let (plain, rated) = (gear(PAIR), gear(&format!("{PAIR}, load_factor=1.6, allowable_stress=400")));
    for (method, result) in &rated.report().methods {
        assert_eq!(result.stress, plain.report().methods[method].stress);
        assert_eq!(result.safety, (result.kind == StressKind::Peak).then_some(400.0 / (1.6 * result.stress)));
    }
}

#[test]
fn a_method_that_cannot_apply_names_the_key_that_brings_it_in() {
    for (keys, method, key) in [
        ("", Method::Agma908, "mate_teeth"),
        ("helix_angle=20", Method::Iso6336, "mate_teeth"),
        ("", Method::LewisAsymmetric, "coast_pressure_angle"),
        ("coast_pressure_angle=25, helix_angle=10", Method::LewisAsymmetric, "helix_angle"),
        ("helix_angle=10", Method::LewisHelicalFit, "teeth = 14"),
        ("teeth=150, pressure_angle=35, dedendum=1, addendum=0.8", Method::Tangent30, "pressure_angle"),
        ("fillet=circular, fillet_radius=0", Method::DolanBroghamer, "fillet_radius"),
    ] {
        let gear = gear(&format!("module=2, teeth=30, {keys}"));
        assert!(!gear.report().methods.contains_key(&method));
        assert!(
            gear.report().left_out[&method].contains(key)
                && gear.report().to_string().contains(&gear.report().left_out[&method])
        );
    }
}

#[test]
fn a_method_beyond_its_scope_says_so_beside_its_number() {
    assert!(
        gear(PAIR).report().warnings.is_empty() && gear(PAIR).report().methods.values().all(|result| !result.extended)
    );
    for (keys, method, words, is_warned) in [
        ("fillet=elliptical", Method::Iso6336, "rack-cut", false),
        ("coast_pressure_angle=24", Method::Agma908, "symmetric", false),
        ("pressure_angle=28", Method::DolanBroghamer, "pressure angles", true),
        ("fillet_radius=0.02, profile_shift=1, addendum=0.7", Method::Din3990, "notch parameter", true),
        ("pressure_angle=15, addendum=1.2, dedendum=1.45", Method::Iso6336, "contact ratio", true),
        ("rim_thickness=4", Method::Iso6336, "rim", true),
        ("rim_thickness=8", Method::Lewis, "rim", false),
    ] {
        let gear = gear(&format!("{PAIR}, {keys}"));
        let result = &gear.report().methods[&method];
        assert!(result.extended && result.notes.iter().any(|note| note.contains(words)), "{keys}: {result:?}");
        assert_eq!(warns(&gear, "outside_method_range"), is_warned, "{keys}");
    }
}

#[test]
fn only_a_rim_that_the_user_made_thin_raises_the_stress() {
    let solid = number(&gear(PAIR), "methods.iso_6336.stress");
    for keys in ["bore=88", "rim_thickness=7"] {
        let gear = gear(&format!("{PAIR}, {keys}"));
        assert!(warns(&gear, "thin_rim"));
        assert_near(number(&gear, "methods.iso_6336.stress") / solid, 1.6 * (2.242f64 * 9.0 / 7.0).ln(), 1e-12);
    }
    assert!(!warns(&gear("module=1, teeth=9"), "thin_rim"));
}

#[test]
fn a_pair_is_warned_of_each_fault_in_its_mesh() {
    for (keys, code) in [
        ("fillet=elliptical, fillet_start_diameter=109", "interference"),
        ("teeth=10", "contact_cut_short"),
        ("addendum=0.55", "low_contact_ratio"),
        ("dedendum=0.95, fillet_radius=0", "interference"),
    ] {
        assert!(warns(&gear(&format!("{PAIR}, {keys}")), code), "{keys}");
    }
}
