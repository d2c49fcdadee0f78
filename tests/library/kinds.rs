//! Rings, racks, shapers, herringbones and the mate's own keys: their rules, limits and refusals.

use std::f64::consts::PI;

use toothform::{Draft, ExportOptions, Gear, Method};

use crate::fe::solved;
use crate::support::*;

const RING: &str = "module=2, teeth=60, kind=internal";
const RACK: &str = "module=2, teeth=9, kind=rack";

#[test]
fn a_ring_and_a_rack_lie_in_their_frames() {
    let tip = |keys: &str| {
        let points = outline(&gear(&format!("{keys}, coast_pressure_angle=25")), &ExportOptions::new());
        let of = |curve: &str| points.iter().find(|vertex| vertex.tooth == 0 && vertex.curve == curve).unwrap().point;
        assert!(of("drive_flank").x > 0.0 && of("coast_flank").x < 0.0 && of("tip").y > 0.0, "{keys}");
        of("tip")
    };
    assert_near(tip(RING).to_vec2().length(), 58.0, 1e-6);
    assert_near(tip(RACK).y, 2.0, 1e-6);

    let rack = gear(&format!("{RACK}, helix_angle=30, rack_height=20"));
    let points = outline(&rack, &ExportOptions::new());
    let half_length = 9.0 * PI / 30f64.to_radians().cos();
    assert_near(number(&rack, "geometry.length"), 2.0 * half_length, 1e-9);
    assert_near(points.iter().map(|vertex| vertex.point.x).fold(0.0, f64::max), half_length, 1e-6);
    assert_near(points.iter().map(|vertex| vertex.point.y).fold(0.0, f64::min), -18.0, 1e-6);
}

#[test]
fn a_negative_count_is_a_ring_and_its_shift_is_put_in_words() {
    assert_eq!(gear("module=2, teeth=-60").report(), gear(RING).report());
    assert_eq!(number(&gear("module=2, teeth=20, mate_teeth=-60"), "pair.center_distance"), 40.0);
    assert!(gear(RING).report().geometry.notes.is_empty());
    let [thin, thick] = [-0.2, 0.2].map(|shift| gear(&format!("{RING}, profile_shift={shift}")));
    assert!(thin.report().to_string().contains("thins") && thick.report().to_string().contains("thickens"));
    let pinion = gear("module=2, teeth=24, mate_teeth=-72, mate_profile_shift=0.3");
    assert!(pinion.report().to_string().contains("the mate's profile shift thickens"));
    let gain = number(&thick, "inspection.chordal_thickness") - number(&thin, "inspection.chordal_thickness");
    assert_near(gain, 2.0 * 0.4 * 2.0 * 20f64.to_radians().tan(), 1e-3);
}

#[test]
fn a_rack_has_no_diameter_and_no_torque() {
    let rack = solved(gear(&format!("{RACK}, mate_teeth=20, tangential_force=100, fillet_radius=0.3")));
    assert!(gear(&format!("{RACK}, mate_teeth=20")).report().warnings.is_empty());
    assert!(rack.report().geometry.tip_diameter.is_infinite() && rack.report().load.torque.is_infinite());
    let text = json(&rack).to_string();
    assert!(
        ["null", "_diameter\":-", "torque", "reference_diameter", "load_diameter"].iter().all(|it| !text.contains(it))
    );
    // A pinion's tip circle, and the rack's tip line, bound the path of contact.
    let (sin, cos) = 20f64.to_radians().sin_cos();
    let path = (22f64.powi(2) - (20.0 * cos).powi(2)).sqrt() - 20.0 * sin + 2.0 / sin;
    assert_near(number(&rack, "pair.contact_ratio"), path / (2.0 * PI * cos), 1e-12);
    assert_near(number(&rack, "pair.center_distance"), 20.0, 1e-12);
}

#[test]
fn a_rack_is_the_limit_of_wheel_and_ring_and_so_is_a_huge_shaper() {
    let rated =
        |keys: &str| solved(gear(&format!("module=2, helix_angle=15, fillet_radius=0.2, face_width=12, {keys}")));
    // The difference falls as 1 / N, so two counts give the limit.
    let alike = |straight: &str, round: &str, methods: &[&str]| {
        let gears = [rated(straight), rated(&round.replace('N', "2500")), rated(&round.replace('N', "5000"))];
        for method in methods {
            let [limit, far, near] = gears.each_ref().map(|gear| number(gear, &format!("methods.{method}.stress")));
            assert_near((2.0 * near - far) / limit, 1.0, 1e-3);
        }
    };
    let all = ["lewis", "tangent_30", "dolan_broghamer", "iso_6336", "din_3990", "agma_908", "fe"];
    alike("kind=rack, teeth=9, mate_teeth=25", "teeth=N, mate_teeth=25", &all);
    alike("teeth=25, mate_kind=rack", "teeth=25, mate_teeth=N", &all);
    alike("teeth=25, mate_kind=rack", "teeth=25, mate_teeth=-N", &all);
    alike("teeth=25, mate_teeth=30", "teeth=25, mate_teeth=30, cutter_teeth=N", &all);
    alike("kind=rack, teeth=9, cutter_teeth=30", "teeth=-N, cutter_teeth=30", &["lewis", "fe"]);
}

#[test]
fn a_ring_gets_the_methods_that_have_a_rule_for_it() {
    let ring = solved(gear(&format!("{RING}, mate_teeth=25, allowable_stress=300")));
    let methods: Vec<Method> = ring.report().methods.keys().copied().collect();
    assert_eq!(methods, [Method::Lewis, Method::Tangent30, Method::Iso6336, Method::Fe]);
    assert!(ring.report().methods[&Method::Fe].safety.is_some() && number(&ring, "methods.fe.location.y") > 60.0);
    assert_near(number(&ring, "methods.tangent_30.thickness"), number(&ring, "methods.iso_6336.thickness"), 1e-9);

    // A rim of 2.5 modules.
    let thin = solved(gear(&format!("{RING}, mate_teeth=25, allowable_stress=300, outer_diameter=135")));
    assert_near(number(&thin, "methods.iso_6336.rim_factor"), 1.15 * (8.324f64 / 2.5).ln(), 1e-9);
    assert!(warns(&thin, "thin_rim") && thin.report().methods[&Method::Fe].safety.is_none());
}

#[test]
fn the_chosen_shaper_cuts_the_ring_whole_and_leaves_room_for_the_mate() {
    for teeth in (41..70).chain([100, 300, 2000]) {
        let ring = gear(&format!("module=1, teeth=-{teeth}"));
        assert!(!warns(&ring, "cutter_trims_tips"), "{teeth}");
        assert!(teeth < 42 || number(&ring, "design.cutter_profile_shift") == 0.0, "{teeth}");
    }
    for (teeth, mate) in [(60, 30), (60, 45), (100, 80), (150, 25), (300, 250)] {
        let ring = gear(&format!("module=1, teeth=-{teeth}, mate_teeth={mate}"));
        assert!(number(&ring, "pair.fillet_clearance") > 0.0 && !warns(&ring, "cutter_trims_tips"), "{teeth}");
    }
    assert!(warns(&gear(&format!("{RING}, cutter_teeth=12")), "cutter_trims_tips"));
    assert!(warns(&gear("module=1, teeth=-38"), "cutter_trims_tips"));
}

#[test]
fn a_herringbone_bears_on_both_helices_and_overlaps_by_one() {
    let pair = "module=2, teeth=24, mate_teeth=50, helix_angle=25, tangential_force=1000";
    let (double, single) = (
        gear(&format!("{pair}, herringbone=true, face_width=26, gap_width=6")),
        gear(&format!("{pair}, face_width=10")),
    );
    assert_near(number(&double, "pair.overlap_ratio"), 10.0 * 25f64.to_radians().sin() / (2.0 * PI), 1e-12);
    let (double, single) = (solved(double), solved(single));
    for (method, result) in &single.report().methods {
        assert_near(2.0 * double.report().methods[method].stress / result.stress, 1.0, 1e-9);
    }
    assert_near(number(&single, "pair.contact_stress") / number(&double, "pair.contact_stress"), 2f64.sqrt(), 1e-12);
}

#[test]
fn two_herringbones_share_only_the_width_where_both_have_teeth() {
    // Our teeth lie from 5 to 35 mm off the middle.
    let ours = "module=3, teeth=24, mate_teeth=60, helix_angle=30, herringbone=true, face_width=70, gap_width=10";
    let lewis = |gear: &Gear| number(gear, "methods.lewis.stress");
    for (face, gap, shared, bearing) in
        [(40, 0, 15.0, 18.0), (70, 30, 20.0, 23.0), (60, 20, 20.0, 26.0), (90, 0, 30.0, 30.0)]
    {
        let pair = gear(&format!("{ours}, mate.face_width={face}, mate.gap_width={gap}"));
        assert_near(number(&pair, "pair.overlap_ratio"), shared * 0.5 / (3.0 * PI), 1e-12);
        assert_near(lewis(&pair) / lewis(&gear(ours)), 30.0 / bearing, 1e-12);
    }
    for (mate, key) in
        [("face_width=8, mate.gap_width=0", "face_width"), ("face_width=99, mate.gap_width=70", "gap_width")]
    {
        let error = try_gear(&format!("{ours}, mate.{mate}")).err().unwrap();
        assert!(
            error.key() == Some(&format!("mate.{key}")) && error.to_string().contains("in the other's gap"),
            "{error}"
        );
    }
}

#[test]
fn a_pinion_drawn_back_from_its_rack_loses_contact() {
    let ratio = |distance: f64| {
        let keys = format!("module=2, teeth=20, fillet_radius=0.3, mate_kind=rack, center_distance={distance}");
        number(&gear(&keys), "pair.contact_ratio")
    };
    let (sin, cos) = 20f64.to_radians().sin_cos();
    assert_near(ratio(20.0) - ratio(21.0), 1.0 / sin / (2.0 * PI * cos), 1e-12);
}

#[test]
fn the_mate_takes_keys_of_its_own() {
    let pair = "module=2, teeth=20, mate_teeth=40, face_width=30, torque=10";
    let plain = gear(pair);
    assert!(json(&plain)["design"].get("mate").is_none());
    let file = "module = 2\nteeth = 20\nface_width = 30\ntorque = 10\n[mate]\nteeth = 40";
    assert_eq!(Gear::new(&Draft::from_toml(file).unwrap()).unwrap().report(), plain.report());

    let ratio = |keys: &str, path: &str| number(&gear(&format!("{pair}, {keys}")), path) / number(&plain, path);
    assert_near(ratio("mate.face_width=20", "pair.contact_stress"), 1.5f64.sqrt(), 1e-12);
    assert_near(ratio("mate.face_width=20", "methods.iso_6336.stress"), 30.0 / 24.0, 1e-12);
    assert_near(ratio("mate.youngs_modulus=103000", "pair.contact_stress"), (2f64 / 3.0).sqrt(), 1e-12);
    assert!(warns(&gear(&format!("{pair}, mate.dedendum=0.95")), "interference"));
    // Thinning the mate by 0.1 mm lets the centres come 0.1 / (2 tan 20°) = 0.137 mm nearer.
    let closer = |keys: &str| try_gear(&format!("{pair}, mate_profile_shift=0, center_distance=59.87, {keys}"));
    assert!(closer("").is_err() && closer("mate.tooth_thinning=0.1").is_ok());
    assert_eq!(number(&gear(&format!("{pair}, mate.tooth_thinning=0.1")), "design.mate.tooth_thinning"), 0.1);
}

#[test]
fn what_has_no_meaning_is_refused_by_its_key() {
    for (keys, key, words) in [
        ("teeth=-30", "tip_diameter", "least tip_diameter that works is 56.4"),
        ("teeth=-60, kind=rack", "teeth", "ring"),
        ("teeth=-60, cutter=rack", "cutter", "shaper"),
        ("teeth=-60, cutter_teeth=60", "cutter_teeth", "fewer"),
        ("teeth=-60, bore=20", "bore", "outer_diameter"),
        ("teeth=-60, outer_diameter=125", "outer_diameter", "least that works is 125.04"),
        ("teeth=-60, mate_teeth=60", "mate_teeth", "more teeth"),
        ("teeth=-60, mate_kind=rack", "mate_kind", "external"),
        ("teeth=30, outer_diameter=64", "outer_diameter", "tip_diameter"),
        ("teeth=30, herringbone=true", "herringbone", "helix_angle"),
        ("teeth=30, herringbone=true, helix_angle=20, gap_width=20", "gap_width", "largest"),
        ("teeth=-60, tip_diameter=-116", "tip_diameter", "no sign"),
        ("teeth=20, mate_kind=rack, center_distance=38", "center_distance", "not its back"),
        ("teeth=30, kind=rack, torque=5", "torque", "tangential_force"),
        ("teeth=30, kind=rack, tip_diameter=5", "tip_diameter", "addendum"),
        ("teeth=30, kind=rack, rack_height=4", "rack_height", "least that works is 4.52"),
        ("teeth=30, mate.face_width=5", "mate.face_width", "mate_teeth"),
        ("teeth=30, mate_teeth=40, mate.module=3", "mate.module", "agree"),
        ("teeth=30, mate_teeth=40, helix_angle=9, mate.hand=right", "mate.hand", "left"),
        ("teeth=30, mate_teeth=40, mate.torque=3", "torque", "follows"),
        (
            "teeth=30, mate_teeth=40, mate.fillet_radius=0.6",
            "mate.fillet_radius",
            "mate.fillet_radius that works is 0.4719",
        ),
    ] {
        let error = try_gear(&format!("module=2, {keys}")).err().unwrap_or_else(|| panic!("{keys}"));
        assert!(error.key() == Some(key) && error.to_string().contains(words), "{keys}: {error}");
    }
}
