//! A ring's warnings, held against a tip corner that is moved through the outline that we write.

use std::f64::consts::PI;

use kurbo::{Affine, Line, Point, Vec2};
use toothform::{ExportOptions, Gear};

use crate::polygon::Polygon;
use crate::shaper::Shaper;
use crate::support::{gear, number, outline, warns};

/// Keeps a corner that only slides along a flank from counting as a collision. Every gear here has a module of 1.
const PLAY: f64 = 5e-5;

fn vertices(gear: &Gear) -> Vec<Point> {
    outline(gear, &ExportOptions::new().tolerance(PLAY / 5.0)).iter().map(|vertex| vertex.point).collect()
}

/// A pinion or cutter, with a tooth on +Y, that stands `distance` above the ring's centre.
struct Inside<'a> {
    outline: &'a [Point],
    teeth: u32,
    distance: f64,
}

struct Mesh {
    ring: Polygon,
    /// Through a whole turn, in the ring's frame: from a tip corner to where it would be with the two centres together.
    retreats: Vec<Line>,
}

impl Mesh {
    fn new(ring: &Gear, inside: &Inside) -> Self {
        let tip_radius = inside.outline.iter().map(|point| point.to_vec2().length()).fold(0.0, f64::max);
        let on_tip = inside.outline.iter().filter(|point| point.to_vec2().length() > tip_radius - 1e-6);
        let of_tooth = on_tip.filter(|point| point.x.atan2(point.y).abs() < PI / f64::from(inside.teeth));
        let corner = *of_tooth.max_by(|a, b| a.x.total_cmp(&b.x)).unwrap() - Vec2::new(PLAY, PLAY);

        let ring_teeth = number(ring, "design.teeth");
        let retreat = |turn: f64| {
            let into_ring = Affine::rotate((PI - turn * f64::from(inside.teeth)) / ring_teeth);
            let centered = Affine::rotate(turn) * corner;
            into_ring * Line::new(centered + Vec2::new(0.0, inside.distance), centered)
        };
        let retreats = (-2000..=2000).map(|i| retreat(PI * f64::from(i) / 2000.0)).collect();
        Self { ring: Polygon::new(&vertices(ring)), retreats }
    }

    fn of_pair(ring: &Gear) -> Self {
        let (teeth, shift) = (number(ring, "design.mate_teeth"), number(ring, "design.mate_profile_shift"));
        let helix = number(ring, "design.helix_angle");
        let pinion = gear(&format!("module=1, teeth={teeth}, profile_shift={shift}, helix_angle={helix}"));
        let distance = number(ring, "pair.center_distance");
        Self::new(ring, &Inside { outline: &vertices(&pinion), teeth: teeth as u32, distance })
    }

    fn collides_in_turning(&self) -> bool {
        self.retreats.windows(2).any(|pair| self.ring.is_crossed_by(Line::new(pair[0].p0, pair[1].p0)))
    }

    fn collides_in_retreat(&self) -> bool {
        self.retreats.iter().any(|&retreat| self.ring.is_crossed_by(retreat))
    }
}

/// Over rings that grow by a tooth, the warning goes just where the collision does.
fn assert_warns_while(code: &str, keys: &str, rings: std::ops::Range<u32>, collides: fn(&Mesh) -> bool) {
    let verdicts = rings.map(|teeth| {
        let ring = gear(&format!("module=1, kind=internal, fillet=circular, fillet_radius=0.1, teeth={teeth}, {keys}"));
        let verdict = collides(&Mesh::of_pair(&ring));
        assert_eq!(warns(&ring, code), verdict, "{code}: {keys}, teeth={teeth}");
        verdict
    });
    let verdicts: Vec<bool> = verdicts.collect();
    assert!(verdicts.contains(&true) && verdicts.contains(&false), "{keys}: {verdicts:?}");
}

#[test]
fn tip_collision_is_warned_of_where_the_tips_collide() {
    for (keys, rings) in [
        ("mate_teeth=40", 46..51),
        ("mate_teeth=70", 76..81),
        ("mate_teeth=40, profile_shift=-0.3, mate_profile_shift=0.2", 44..51),
        ("mate_teeth=40, helix_angle=30", 44..49),
    ] {
        assert_warns_while("tip_collision", keys, rings, Mesh::collides_in_turning);
    }
}

#[test]
fn axial_assembly_is_warned_of_where_the_pinion_cannot_leave_radially() {
    for (keys, rings) in [
        ("mate_teeth=30", 42..49),
        ("mate_teeth=60", 72..79),
        ("mate_teeth=40, profile_shift=-0.5, mate_profile_shift=0.2", 49..57),
        ("mate_teeth=40, helix_angle=30", 48..55),
    ] {
        assert_warns_while("axial_assembly_only", keys, rings, Mesh::collides_in_retreat);
    }
}

#[test]
fn trimming_is_warned_of_where_the_shaper_cannot_leave_radially() {
    for (cutter_teeth, least_ring) in [(25, 43), (40, 58), (60, 78)] {
        for teeth in [least_ring - 1, least_ring] {
            let ring = gear(&format!("module=1, teeth=-{teeth}, cutter_teeth={cutter_teeth}, fillet_radius=0"));
            let outline = &Shaper::cutting(&ring).vertices;
            let cutter = Inside { outline, teeth: cutter_teeth, distance: f64::from(teeth - cutter_teeth) / 2.0 };
            let is_trimmed = teeth < least_ring;
            assert_eq!(Mesh::new(&ring, &cutter).collides_in_retreat(), is_trimmed, "{cutter_teeth} in {teeth}");
            assert_eq!(warns(&ring, "cutter_trims_tips"), is_trimmed, "{cutter_teeth} in {teeth}");
        }
    }
}
