//! Reading designs: units, overrides and errors.

use toothform::{Draft, Gear};

use crate::support::*;

#[test]
fn a_files_numbers_keep_the_files_units() {
    let file = Draft::from_toml("module = 2\nteeth = 20\nface_width = 25.4\nnormal_force = 500").unwrap();
    let gear =
        Gear::new(&file.with("units", "inch").unwrap().with("bore", 0.5).unwrap().with("torque", 10).unwrap()).unwrap();
    assert_eq!(number(&gear, "design.face_width"), 1.0);
    assert_eq!(number(&gear, "design.bore"), 0.5);
    assert_eq!(number(&gear, "load.torque"), 10.0);
    assert!(gear.report().design.get("normal_force").is_none());
}

#[test]
fn a_design_as_people_type_it_is_the_same_design() {
    let typed =
        "Module\u{a0}= 2,5 # mm\nteeth = 24.0\nPressure Angle = 25°\nhelix-angle = 10\nhand = LH\ntitle = “Gear #1”";
    let clean = gear("module=2.5, teeth=24, pressure_angle=25, helix_angle=10, hand=left, title=Gear #1");
    assert_eq!(Gear::new(&Draft::from_toml(typed).unwrap()).unwrap().report(), clean.report());
}

#[test]
fn a_key_in_modules_takes_a_length() {
    assert_eq!(number(&gear("module=4, teeth=20, profile_shift=1 mm"), "geometry.tip_diameter"), 90.0);
}

#[test]
fn an_error_in_a_file_gives_its_line_and_what_would_work() {
    for (line, words) in [
        ("backlash = 0.1", "tooth_thinning"),
        ("presure_angle = 20", "pressure_angle"),
        ("pressure_angle = 50", "10 to 45°"),
        ("face_width = nan", "finite"),
        ("face_width = '3 kN'", "mm, in"),
        ("face_width = 12,500", "decimal point"),
        ("diametral_pitch = 8", "exclude"),
        ("version = 2", "newer"),
        ("power = 3", "speed"),
        ("center_distance = 40", "mate_teeth"),
        ("keyway = 'din6885'", "bore"),
        ("load_at = 30", "not on the involute"),
        ("rim_thickness = 40", "largest"),
        ("span_teeth = 20", "at most 19"),
    ] {
        let error = Draft::from_toml(&format!("module = 2\nteeth = 20\n{line}"))
            .and_then(|draft| Gear::new(&draft))
            .unwrap_err();
        assert!(error.line() == Some(3) && error.to_string().contains(words), "{line}: {error}");
    }
    assert!(refusal("module=1, teeth=20, helix_angle=-10, hand=right").contains("left"));
    assert!(
        refusal("module=1, teeth=20, mate_teeth=20, mate_profile_shift=0, center_distance=19.9")
            .contains("least center_distance")
    );
}

#[test]
fn every_sample_is_a_gear() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/samples")).unwrap();
    let designs: Vec<_> = folder
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|ending| ending == "toml"))
        .collect();
    assert!(designs.len() > 10);
    for path in designs {
        let gear = Gear::new(&Draft::read(&path).unwrap()).unwrap();
        assert!(!warns(&gear, "unused_key") && !warns(&gear, "interference"), "{}", path.display());
    }
}
