//! The path of contact on undercut teeth, and the one verdict of a pair.

use proptest::prelude::*;
use toothform::{Gear, Method};

use crate::fe::solved;
use crate::support::*;

const UNDERCUT: &str = "module=1, teeth=10, mate_teeth=40";

#[test]
fn an_undercut_pinion_is_loaded_where_single_contact_really_ends() {
    let pinion = solved(gear(UNDERCUT));
    for method in ["fe", "lewis", "iso_6336", "din_3990"] {
        assert_near(number(&pinion, &format!("methods.{method}.load_diameter")), 11.667, 5e-4);
    }
    assert_near(number(&pinion, "methods.fe.stress"), 466.0, 2.3);
    let wheel = gear("module=1, teeth=40, mate_teeth=10");
    assert_near(number(&wheel, "methods.iso_6336.load_diameter"), 40.674252, 1e-4);
}

#[test]
fn agma_keeps_the_tip_circles_and_says_so() {
    let pinion = gear(UNDERCUT);
    let agma = &pinion.report().methods[&Method::Agma908];
    // One base pitch on from where the wheel's tip circle crosses the line of action.
    let (sin, cos) = 20f64.to_radians().sin_cos();
    let roll = 25.0 * sin - (21f64.powi(2) - (20.0 * cos).powi(2)).sqrt() + std::f64::consts::PI * cos;
    assert_near(agma.load_diameter, 2.0 * roll.hypot(5.0 * cos), 1e-9);
    assert!(agma.extended && agma.notes.iter().any(|note| note.contains("1.542") && note.contains("1.093")));
}

#[test]
fn a_pair_that_hardly_meshes_is_a_gear_with_warnings() {
    for keys in [
        "diametral_pitch=8, teeth=8, pressure_angle=14.5, mate_teeth=48",
        "module=1, teeth=6, profile_shift=-0.3, mate_teeth=6, mate_profile_shift=0.3, addendum=0.7, pressure_angle=12",
        "module=1, teeth=60, mate_teeth=4, mate_profile_shift=-0.5, pressure_angle=14.5",
    ] {
        let gear = solved(gear(keys));
        assert!(warns(&gear, "contact_cut_short") && warns(&gear, "low_contact_ratio"), "{keys}");
        assert!(!serde_json::to_string(gear.report()).unwrap().contains("null"), "{keys}");
    }
}

#[test]
fn a_tip_that_cuts_the_mates_fillet_is_interference() {
    let keys = "module=3, pressure_angle=14.5, fillet=circular, fillet_radius=0.5 mm";
    for teeth in ["teeth=20, mate_teeth=8", "teeth=8, mate_teeth=20"] {
        assert!(warns(&gear(&format!("{keys}, {teeth}")), "interference"), "{teeth}");
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_pair_has_one_verdict_whichever_gear_is_named_first(
        teeth in [7u32..50, 7..50], shift in [-0.3..0.5, -0.3..0.5f64], angle in 14.0..25.0, coast in 0.0..5.0f64,
        helix in prop_oneof![Just(0.0), 5.0..30.0], dedendum in 1.0..1.3, radius in 0.0..0.3,
        fillet in prop_oneof![Just("trochoid"), Just("circular")],
    ) {
        let named_first = |ours: usize| try_gear(&format!(
            "module=2, pressure_angle={angle}, coast_pressure_angle={}, helix_angle={helix}, dedendum={dedendum}, \
             fillet={fillet}, fillet_radius={radius}, teeth={}, profile_shift={}, mate_teeth={}, mate_profile_shift={}",
            angle + coast.floor(), teeth[ours], shift[ours], teeth[1 - ours], shift[1 - ours]
        ));
        let (Ok(one), Ok(other)) = (named_first(0), named_first(1)) else { return Ok(()) };
        let verdict = |gear: &Gear| ["interference", "contact_cut_short", "low_contact_ratio"].map(|code| warns(gear, code));
        prop_assert_eq!(verdict(&one), verdict(&other));
        assert_near(number(&one, "pair.contact_ratio"), number(&other, "pair.contact_ratio"), 1e-9);
    }
}

#[test]
fn a_ring_or_a_rack_has_the_verdict_of_its_pinion() {
    let codes = ["interference", "contact_cut_short", "low_contact_ratio", "tip_collision", "axial_assembly_only"];
    let mut seen = [false; 5];
    for (other, keys) in [("kind=internal, teeth=48", "mate_teeth=-48"), ("kind=rack, teeth=9", "mate_kind=rack")] {
        for teeth in [8, 12, 17, 25, 36, 42] {
            for fillet in ["trochoid", "circular"] {
                let pinion = gear(&format!("module=2, fillet={fillet}, teeth={teeth}, {keys}"));
                let wheel = gear(&format!("module=2, fillet={fillet}, mate_teeth={teeth}, {other}"));
                let verdict = codes.map(|code| warns(&pinion, code));
                assert_eq!(verdict, codes.map(|code| warns(&wheel, code)), "{teeth} {fillet} {other}");
                for path in ["pair.contact_ratio", "pair.center_distance"] {
                    assert_near(number(&pinion, path), number(&wheel, path), 1e-9);
                }
                seen = std::array::from_fn(|i| seen[i] || verdict[i]);
            }
        }
    }
    assert_eq!(seen, [true; 5]);
}
