//! What we write, held against what a rolled shaper leaves.

use kurbo::Point;
use serde_json::json;
use toothform::{ExportOptions, Gear};

use crate::shaper::Shaper;
use crate::support::{gear, json, number, outline, warns};

const ASYMMETRIC: &str = "coast_pressure_angle=27, fillet_radius=0.2, coast_fillet_radius=0.1";

/// The largest distance of any vertex of tooth 0 from the rolled outline, in modules.
fn farthest(shaper: &Shaper, gear: &Gear) -> f64 {
    let module = number(gear, "design.module");
    let vertices = outline(gear, &ExportOptions::new().tolerance(5e-4 * module));
    let points: Vec<Point> =
        vertices.iter().filter(|vertex| vertex.is_of_first_tooth()).map(|vertex| vertex.point).collect();
    assert!(points.len() > 15);
    points.iter().map(|&point| shaper.depth(point).abs()).fold(0.0, f64::max) / module
}

#[track_caller]
fn assert_shaped(common: &str, designs: &[&str]) {
    let wrong = designs.iter().filter_map(|keys| {
        let gear = gear(&format!("{common}, {keys}"));
        let error = farthest(&Shaper::cutting(&gear), &gear);
        (error >= 1e-5).then(|| format!("{common}, {keys}: {error}"))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_ring_is_the_one_that_the_shaper_leaves() {
    assert_shaped(
        "module=2, kind=internal",
        &[
            "teeth=60, cutter_teeth=25, fillet_radius=0.2",
            "teeth=60, cutter_teeth=25, fillet_radius=0",
            "teeth=150, cutter_teeth=60, fillet_radius=full",
            "teeth=50, cutter_teeth=22, profile_shift=-0.5, fillet_radius=0.1",
            "teeth=80, cutter_teeth=30, profile_shift=0.25, tooth_thinning=0.2, fillet_radius=0.25",
            "teeth=70, cutter_teeth=28, cutter_profile_shift=0.3, fillet_radius=0.15",
            "teeth=55, cutter_teeth=20, helix_angle=35, fillet_radius=full",
            "teeth=64, cutter_teeth=24, helix_angle=-20, profile_shift=-0.3, cutter_profile_shift=-0.1, tooth_thinning=0.1",
        ],
    );
}

#[test]
fn an_external_gear_is_the_one_that_the_shaper_leaves() {
    assert_shaped(
        "module=3, cutter=shaper",
        &[
            "teeth=28, cutter_teeth=25, fillet_radius=0.3",
            "teeth=20, cutter_teeth=18, fillet_radius=0",
            "teeth=40, cutter_teeth=30, fillet_radius=full, profile_shift=0.5, tooth_thinning=0.3",
            "teeth=33, cutter_teeth=24, cutter_profile_shift=0.3, profile_shift=-0.2, fillet_radius=0.15",
            "teeth=15, cutter_teeth=20, helix_angle=45, profile_shift=0.3, tooth_thinning=0.2",
        ],
    );
}

#[test]
fn an_undercut_gear_is_the_one_that_the_shaper_leaves() {
    let designs = ["teeth=8, cutter_teeth=40", "teeth=11, cutter_teeth=25, fillet_radius=0", "teeth=7, helix_angle=25"];
    assert!(designs.iter().all(|keys| warns(&gear(&format!("module=1, cutter=shaper, {keys}")), "undercut")));
    assert_shaped("module=1, cutter=shaper", &designs);
}

#[test]
fn a_rack_is_the_one_that_the_shaper_leaves() {
    assert_shaped(
        "module=2, kind=rack, teeth=5, cutter=shaper",
        &[
            "cutter_teeth=20, fillet_radius=0.25",
            "cutter_teeth=30, fillet_radius=0, profile_shift=0.3",
            "cutter_teeth=24, cutter_profile_shift=0.2, helix_angle=30, tooth_thinning=0.15, fillet_radius=full",
        ],
    );
}

#[test]
fn an_asymmetric_tooth_is_the_one_that_a_single_shaper_leaves() {
    assert_shaped(
        &format!("module=2, cutter_teeth=30, {ASYMMETRIC}"),
        &[
            "teeth=24",
            "teeth=24, profile_shift=0.4, tooth_thinning=0.2, helix_angle=20",
            "teeth=30, coast_profile_shift=-0.15, cutter_profile_shift=0.1",
            "teeth=-70",
            "teeth=-70, profile_shift=-0.4, tooth_thinning=0.2, helix_angle=20",
            "teeth=-80, coast_profile_shift=-0.15, cutter_profile_shift=0.1",
            "teeth=5, kind=rack, tooth_thinning=0.2",
        ],
    );
}

#[test]
fn the_shaper_that_is_chosen_cuts_the_gear_whole() {
    assert_shaped(
        "module=1, cutter=shaper",
        &[
            "teeth=-42",
            "teeth=-45",
            "teeth=-60, mate_teeth=20",
            "teeth=-200, helix_angle=15",
            "teeth=-30, profile_shift=-0.6",
            "teeth=-32, pressure_angle=25",
            "teeth=100",
            "teeth=60, pressure_angle=14.5",
            "teeth=5, kind=rack",
        ],
    );
}

#[test]
fn tips_that_the_shaper_trims_in_rolling_are_warned_of() {
    for keys in ["teeth=-36", "teeth=-26, pressure_angle=25", "teeth=-60, cutter_teeth=16"] {
        let gear = gear(&format!("module=1, {keys}"));
        assert!(farthest(&Shaper::cutting(&gear), &gear) > 1e-4 && warns(&gear, "cutter_trims_tips"), "{keys}");
    }
}

#[test]
fn the_rolled_shaper_tells_a_wrong_cutter() {
    for teeth in [-60, 28] {
        let gear = gear(&format!("module=1, teeth={teeth}, cutter_teeth=25, fillet_radius=0.2"));
        for (key, wrong) in [("cutter_teeth", 26.0), ("cutter_profile_shift", 0.02), ("fillet_radius", 0.199)] {
            let mut design = json(&gear)["design"].clone();
            design[key] = json!(wrong);
            let error = farthest(&Shaper::of_design(&design), &gear);
            assert!(error > 1e-4, "{teeth} teeth, {key}: {error}");
        }
    }
}
