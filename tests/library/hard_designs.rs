//! Designs that break other gear generators.

use kurbo::Point;
use toothform::{ExportOptions, Format};

use crate::solid::Solid;
use crate::support::*;

fn keys(name: &str) -> String {
    let mut rows = include_str!("../data/hard-designs.csv").lines().map(|line| line.split(','));
    let header = rows.next().unwrap();
    let row = rows.find(|row| row.clone().next() == Some(name)).unwrap();
    header.zip(row).filter(|(_, cell)| !cell.is_empty()).map(|(key, cell)| format!("{key}={cell},")).collect()
}

#[test]
fn good_gears_have_their_sizes_and_warnings_and_are_valid_solids() {
    let form = "geometry.form_diameter";
    type Values<'a> = &'a [(&'a str, f64, f64)];
    let rows: [(&str, &[&str], Values<'_>); 13] = [
        ("many-teeth", &[], &[(form, 296.20406, 5e-6)]),
        ("undercut", &["undercut"], &[(form, 45.21081, 5e-6)]),
        ("barely-undercut", &["undercut"], &[(form, 15.97478, 5e-6)]),
        ("six-teeth", &["undercut"], &[(form, 2.89782, 5e-6)]),
        ("sharp-cutter", &["undercut"], &[(form, 18.79525, 5e-6)]),
        ("corner-on-rolling-line", &[], &[(form, 39.74648, 5e-6), ("methods.iso_6336.curvature_radius", 0.38, 1e-12)]),
        ("thin-tip", &["thin_tip"], &[("geometry.tip_thickness", 0.102, 5e-4)]),
        ("steep-default-radius", &["fillet_radius_reduced"], &[("design.fillet_radius", 0.317883, 5e-7)]),
        ("lopsided-cutter", &[], &[("design.coast_fillet_radius", 0.3, 0.0)]),
        ("loose", &["undercut", "thin_tip"], &[("geometry.root_diameter", 4.40101, 5e-6), (form, 7.80958, 5e-6)]),
        ("shifted-helical", &[], &[("geometry.tip_diameter", 48.02641, 5e-6), (form, 40.29716, 5e-6)]),
        ("left-hand", &[], &[]),
        ("small-bore", &[], &[]),
    ];
    for (name, warnings, values) in rows {
        let gear = gear(&keys(name));
        for code in ["undercut", "thin_tip", "fillet_radius_reduced"] {
            assert_eq!(warns(&gear, code), warnings.contains(&code), "{name}: {code}");
        }
        for &(path, value, tolerance) in values {
            assert_near(number(&gear, path), value, tolerance);
        }
        let points: Vec<Point> = outline(&gear, &ExportOptions::new()).iter().map(|vertex| vertex.point).collect();
        assert!(!crosses_itself(&points), "{name}");
        let solid = Solid::of(&gear, &ExportOptions::new());
        assert!(solid.volume > 0.0);
        assert_eq!(solid.holes, i64::from(name == "small-bore"));
        for &format in Format::ALL {
            assert!(gear.export(format, &ExportOptions::new()).is_ok(), "{name}: {format}");
        }
    }
}

#[test]
fn impossible_gears_are_refused_with_the_bound() {
    for (name, words) in [
        ("pointed", ["pointed at diameter 13.495", "largest tip_diameter"]),
        ("steep", ["comes to a point at dedendum 0.785", "largest dedendum"]),
        ("cut-through", ["undercut cuts the tooth through", "least profile_shift"]),
        ("steep-given-radius", ["fillet_radius = 0.38", "largest fillet_radius that works is 0.3178"]),
        ("bore-too-large", ["bore = 18", "root diameter is 17.5"]),
    ] {
        let message = refusal(&keys(name));
        assert!(words.iter().all(|words| message.contains(words)), "{message}");
    }
}

#[test]
fn many_teeth_have_no_spike_at_the_fillet() {
    let points = outline(&gear(&keys("many-teeth")), &ExportOptions::new());
    for three in points.windows(3).filter(|three| three[0].curve != "tip" && three[1].curve != "tip") {
        let (before, after) = (three[1].point - three[0].point, three[2].point - three[1].point);
        assert!(before.cross(after).atan2(before.dot(after)).abs() < 0.1, "{:?}", three[1]);
    }
}

#[test]
fn a_left_hand_turns_clockwise_between_flat_ends() {
    let solid = Solid::of(&gear(&keys("left-hand")), &ExportOptions::new());
    let vertices = || solid.triangles.iter().flatten();
    assert!(vertices().all(|vertex| (0.0..=9.5).contains(&vertex.z)));
    let top: Vec<Point> =
        vertices().filter(|vertex| vertex.z == 9.5).map(|vertex| Point::new(vertex.x, vertex.y)).collect();
    for vertex in vertices().filter(|vertex| vertex.z == 0.0).step_by(50) {
        let turned = kurbo::Affine::rotate(-23.004f64.to_radians()) * Point::new(vertex.x, vertex.y);
        assert!(top.iter().any(|point| point.distance(turned) < 2e-4));
    }
}
