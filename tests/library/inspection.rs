//! Inspection sizes, measured on the outline that we write.

use std::f64::consts::{PI, TAU};

use kurbo::{Affine, ParamCurveNearest, Point, Vec2};
use toothform::ExportOptions;

use crate::polygon::{Polygon, least};
use crate::support::*;

fn fine_outline(gear: &toothform::Gear) -> Vec<Vertex> {
    outline(gear, &ExportOptions::new().tolerance(2e-6))
}

#[test]
fn anvils_and_pins_laid_on_a_thinned_outline_read_what_the_report_says() {
    for teeth in [24, 31] {
        let gear = gear(&format!("module=2, teeth={teeth}, profile_shift=0.2, tooth_thinning=0.15"));
        let (points, pitch) = (fine_outline(&gear), TAU / f64::from(teeth));

        let count = number(&gear, "inspection.span_teeth");
        let level = Affine::rotate(-(count - 1.0) * pitch / 2.0);
        let spanned = points.iter().filter(|vertex| f64::from(vertex.tooth) < count && vertex.curve.ends_with("flank"));
        let half_span = spanned.map(|vertex| (level * vertex.point).x).fold(0.0, f64::max);
        assert_near(number(&gear, "inspection.span"), 2.0 * half_span, 1e-5);

        let (ball, across) = (number(&gear, "inspection.ball_diameter"), (f64::from(teeth / 2) * pitch / 2.0).sin());
        let center = Affine::rotate(pitch / 2.0)
            * Point::new(0.0, (number(&gear, "inspection.over_balls") - ball) / (2.0 * across));
        let polygon: Vec<Point> = points.iter().map(|vertex| vertex.point).collect();
        let gap =
            sides(&polygon).map(|side| side.nearest(center, 0.0).distance_sq).fold(f64::INFINITY, f64::min).sqrt();
        assert_near(gap, ball / 2.0, 1e-5);
        assert!(gear.report().warnings.is_empty());
    }
}

fn points(vertices: &[Vertex]) -> Vec<Point> {
    vertices.iter().map(|vertex| vertex.point).collect()
}

/// The largest ball about `center` that fits a solid whose section at z is the outline moved by `sweep(z)`.
fn ball_that_fits(outline: &[Point], center: Point, sweep: impl Fn(f64) -> Affine) -> f64 {
    let section = Polygon::new(outline);
    2.0 * least(0.0, section.gap(center).abs(), |z| section.gap(sweep(-z) * center).hypot(z))
}

#[test]
fn balls_and_anvils_laid_in_a_ring_read_what_the_report_says() {
    for keys in [
        "teeth=-60",
        "teeth=-61, profile_shift=-0.4, tooth_thinning=0.15",
        "teeth=-80, profile_shift=0.2, span_teeth=9, ball_diameter=3",
        "teeth=-47, helix_angle=25, profile_shift=-0.2, tooth_thinning=0.1, face_width=40",
    ] {
        let gear = gear(&format!("module=2, {keys}"));
        let (vertices, teeth) = (fine_outline(&gear), number(&gear, "design.teeth"));
        let helix = number(&gear, "design.helix_angle").to_radians();
        let (pitch, twist) = (TAU / teeth, 2.0 * helix.tan() / number(&gear, "geometry.reference_diameter"));

        let spaces = number(&gear, "inspection.span_teeth");
        let level = Affine::rotate(-spaces * pitch / 2.0);
        let flank = vertices.iter().filter(|vertex| vertex.tooth == 0 && vertex.curve == "coast_flank");
        let touched = flank.map(|vertex| level * vertex.point).max_by(|a, b| a.x.total_cmp(&b.x)).unwrap();
        // The anvils lean with the flank, which moves across them by this much for each unit of z.
        let lean = twist * number(&gear, "geometry.base_diameter") / 2.0;
        assert_near(number(&gear, "inspection.span"), 2.0 * touched.x / lean.hypot(1.0), 1e-5);

        let (ball, across) = (number(&gear, "inspection.ball_diameter"), ((teeth / 2.0).floor() * pitch / 2.0).sin());
        let radius = (number(&gear, "inspection.between_balls") + ball) / (2.0 * across);
        let center = Affine::rotate(pitch / 2.0) * Point::new(0.0, radius);
        assert_near(ball_that_fits(&points(&vertices), center, |z| Affine::rotate(twist * z)), ball, 1e-5);
    }
}

#[test]
fn a_pin_laid_in_a_rack_reads_what_the_report_says() {
    for keys in [
        "teeth=5",
        "teeth=6, tooth_thinning=0.2, rack_height=20, ball_diameter=4",
        "teeth=5, helix_angle=30, profile_shift=0.3, pressure_angle=25, tooth_thinning=0.1",
    ] {
        let gear = gear(&format!("module=2, kind=rack, {keys}"));
        let (outline, helix) = (points(&fine_outline(&gear)), number(&gear, "design.helix_angle").to_radians());
        let back = outline.iter().map(|point| point.y).fold(0.0, f64::min);
        let pin = number(&gear, "inspection.ball_diameter");
        let center = Point::new(PI / helix.cos(), back + number(&gear, "inspection.over_balls") - pin / 2.0);
        assert_near(ball_that_fits(&outline, center, |z| Affine::translate((z * helix.tan(), 0.0))), pin, 1e-5);
    }
}

#[test]
fn two_racks_butt_with_one_pitch_across_the_joint() {
    for keys in [
        "teeth=5",
        "teeth=4, helix_angle=25, tooth_thinning=0.2, fillet=circular, fillet_radius=full",
        "teeth=6, cutter_teeth=20",
        "teeth=5, coast_pressure_angle=32, fillet_radius=0.3, coast_fillet_radius=0.05",
    ] {
        let gear = gear(&format!("module=2, kind=rack, {keys}"));
        let (first, helix) = (points(&fine_outline(&gear)), number(&gear, "design.helix_angle").to_radians());
        let pitch = 2.0 * PI / helix.cos();
        let left = first.iter().map(|point| point.x).fold(0.0, f64::min);
        let right = first.iter().map(|point| point.x).fold(0.0, f64::max);
        assert_near(right - left, number(&gear, "design.teeth") * pitch, 1e-6);
        assert_near(number(&gear, "geometry.length"), right - left, 1e-6);

        let end = |x: f64| first.iter().filter(move |point| (point.x - x).abs() < 1e-6).map(|point| point.y);
        for extreme in [f64::min, f64::max] {
            assert_near(end(left).reduce(extreme).unwrap(), end(right).reduce(extreme).unwrap(), 1e-6);
        }

        // The second rack's first tooth, moved back a pitch, lies on the first rack's last.
        let section = Polygon::new(&first);
        let first_tooth = first.iter().filter(|point| point.x > left + 1e-6 && point.x < left + pitch);
        let gaps = first_tooth.map(|&point| section.gap(point + Vec2::new(right - left - pitch, 0.0)).abs());
        assert!(gaps.reduce(f64::max).unwrap() < 1e-5, "{keys}");
    }
}

#[test]
fn an_asymmetric_tooth_has_a_chord_but_no_span() {
    let gear = gear("module=2, teeth=20, coast_pressure_angle=28, coast_profile_shift=0.2, fillet_radius=0.1");
    let polygon: Vec<Point> =
        fine_outline(&gear).iter().filter(|vertex| vertex.tooth == 0).map(|vertex| vertex.point).collect();
    let height = |point: Point| point.to_vec2().length() - 20.0;
    let crossing = sides(&polygon).filter(|side| height(side.p0) * height(side.p1) < 0.0);
    let ends: Vec<Point> =
        crossing.map(|side| side.p0.lerp(side.p1, height(side.p0) / (height(side.p0) - height(side.p1)))).collect();
    assert_near(number(&gear, "inspection.chordal_thickness"), ends[0].distance(ends[1]), 1e-5);
    assert_near(number(&gear, "inspection.chordal_height"), 22.0 - ends[0].midpoint(ends[1]).to_vec2().length(), 1e-5);
    let inspection = &gear.report().inspection;
    assert!(inspection.span.is_none() && inspection.over_balls.is_none() && inspection.notes[0].contains("span"));
}

#[test]
fn the_span_of_din_3966s_example_is_met() {
    let gear = gear("module=4.5, teeth=81, helix_angle=11");
    assert_eq!(gear.report().inspection.span_teeth, Some(10));
    assert_near(number(&gear, "inspection.span"), 131.586, 5e-4);
}

#[test]
fn a_size_that_cannot_be_measured_is_warned_of() {
    for (keys, code) in [
        ("span_teeth=9", "span_off_involute"),
        ("teeth=80, span_teeth=2", "span_off_involute"),
        ("helix_angle=30, face_width=8", "face_too_narrow"),
        ("ball_diameter=9", "ball_off_involute"),
        ("ball_diameter=0.5", "ball_off_involute"),
        ("ball_diameter=2.7", "ball_below_tips"),
    ] {
        assert!(warns(&gear(&format!("module=2, teeth=30, {keys}")), code), "{keys}");
    }
}

#[test]
fn the_chosen_span_and_ball_suit_any_ordinary_gear() {
    for teeth in (8..120).step_by(7) {
        for keys in [
            "module=0.3",
            "module=5, profile_shift=0.3",
            "diametral_pitch=6, helix_angle=25, face_width=20",
            "module=40, pressure_angle=14.5",
        ] {
            let gear = gear(&format!("{keys}, teeth={teeth}"));
            assert!(
                !["span_off_involute", "ball_off_involute", "ball_below_tips"].iter().any(|code| warns(&gear, code)),
                "{keys}, {teeth}"
            );
        }
    }
}
