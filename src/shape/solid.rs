//! The solid as its section, swept along the axis: all that a boundary representation needs.

use kurbo::{Affine, Point, Vec2};

use super::error::ShapeError;
use super::runs::Run;
use super::section::Section;
use super::spline::Spline;
use super::stack::{Flat, Level, Sheet, Stack};
use super::stroke::Stroke;
use super::tolerance::{Body, Grade};
use crate::solve;
use crate::tooth::{Part, Role};

/// How closely an edge lies on both of its faces, in mm.
const PRECISION: f64 = 2e-6;

#[derive(Clone, Debug)]
pub(crate) struct Solid {
    /// One for each sheet that the flats name.
    pub walls: Vec<Wall>,
    pub flats: Vec<Flat>,
    pub precision: f64,
    pub tolerance: f64,
}

/// A run of strokes at z = 0 with the metal on its left. Each sweep makes one face of each.
#[derive(Clone, Debug)]
pub(crate) struct Wall {
    pub strokes: Vec<(Part, Stroke)>,
    /// At the ends of the strokes, so one more than those.
    pub corners: Vec<Corner>,
    pub sweeps: Vec<Sweep>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    /// Walls that meet have the same.
    pub number: usize,
    pub point: Point,
}

/// The path of every point of a section, as one B-spline.
#[derive(Clone, Debug)]
pub(crate) struct Sweep {
    /// Each takes a point of the section to a control point of its path, at this height.
    pub rows: Vec<(Affine, f64)>,
    pub breaks: Vec<f64>,
    /// The numbers of the levels at its ends.
    pub levels: [usize; 2],
}

impl Solid {
    pub fn new(body: &Body<'_>) -> Result<Self, ShapeError> {
        let (tolerance, precision) = (body.tolerance(Grade::Splines)?, body.length(PRECISION));
        let (twist, radius) = (body.geometry.face.twist.abs(), body.helix_radius());
        let helix_error = (precision / 2.0).min(tolerance / 10.0);
        // A cubic through points of a circle that are h apart strays R h⁴ / 384 from it.
        let spans =
            if twist * radius > helix_error { (twist / (384.0 * helix_error / radius).powf(0.25)).ceil() } else { 0.0 };
        let is_slanted = spans > 0.0 || (radius == 0.0 && twist > 0.0);

        let section = Section::of_solid(body, tolerance, tolerance / 8.0).try_map(|edge| {
            // Off the axis, a slanted arc makes no cylinder.
            let is_bent = is_slanted && edge.part().is(Role::Fillet);
            if is_bent { Spline::fit(edge, tolerance).map(Stroke::Spline) } else { Stroke::fit(edge, tolerance) }
        })?;
        let stack = Stack::new(body, &section);
        let per_row = section
            .run(Run::Teeth)
            .map(|(_, stroke)| if let Stroke::Spline(spline) = stroke { spline.spans.len() + 3 } else { 1 });
        let count = (per_row.sum::<usize>() * stack.sheets[0].stages.len()) as f64 * (spans + 3.0);
        ShapeError::check_count(count, "points", "give a larger tolerance, or a smaller face_width")?;

        let sweep = |&[from, to]: &[Level; 2]| match spans as usize {
            spans @ 1.. if from.turn != to.turn => Sweep::helical(from, to, spans),
            _ => {
                Sweep::straight([from, to].map(|level| (body.turned(if is_slanted { level.turn } else { 0.0 }), level)))
            }
        };
        let mut walls: Vec<Wall> = Vec::new();
        for sheet in &stack.sheets {
            let strokes = strokes(&section, sheet);
            let corners = corners(&strokes, sheet.run, &walls, stack.is_open);
            walls.push(Wall { strokes, corners, sweeps: sheet.stages.iter().map(sweep).collect() });
        }
        Ok(Self { walls, flats: stack.flats, precision, tolerance })
    }
}

fn strokes(section: &Section<Stroke>, sheet: &Sheet) -> Vec<(Part, Stroke)> {
    let placed = section.run(sheet.run).flat_map(|(place, stroke)| {
        stroke.moved(place.motion).halves().into_iter().map(move |half| (place.part, half))
    });
    let strokes: Vec<(Part, Stroke)> = placed.collect();
    if sheet.is_reversed {
        strokes.iter().rev().map(|(part, stroke)| (*part, stroke.reversed())).collect()
    } else {
        strokes
    }
}

/// An open run shares its two ends with the teeth, which are the first of the `earlier` walls.
fn corners(strokes: &[(Part, Stroke)], run: Run, earlier: &[Wall], is_open: bool) -> Vec<Corner> {
    let first_number = earlier.iter().map(|wall| wall.corners.len()).sum();
    let points = strokes.iter().map(|(_, stroke)| stroke.start()).chain(strokes.last().map(|(_, stroke)| stroke.end()));
    let mut corners: Vec<Corner> =
        (first_number..).zip(points).map(|(number, point)| Corner { number, point }).collect();
    let last = corners.len() - 1;
    match earlier.first().map(|teeth| (teeth.corners[0], teeth.corners[teeth.corners.len() - 1])) {
        _ if !is_open => corners[last] = corners[0],
        Some((start, end)) if run == Run::Back => (corners[0], corners[last]) = (end, start),
        Some(ends) => (corners[0], corners[last]) = ends,
        None => {}
    }
    corners
}

impl Sweep {
    fn straight(ends: [(Affine, Level); 2]) -> Self {
        let rows = ends.map(|(motion, level)| (motion, level.z)).into();
        Self { rows, breaks: vec![0.0, 1.0], levels: ends.map(|(_, level)| level.number) }
    }

    /// A point's path is that point times the path of (1, 0), as complex numbers.
    fn helical(from: Level, to: Level, spans: usize) -> Self {
        let points: Vec<Point> =
            solve::steps(from.turn, to.turn, spans).map(|angle| Vec2::from_angle(angle).to_point()).collect();
        let speed = (to.turn - from.turn) / spans as f64 / points[0].distance(points[1]);
        let circle = Spline::through(&points, [from, to].map(|end| speed * Vec2::from_angle(end.turn).turn_90()));
        let knots = circle.knots();
        let heights = knots[1..].windows(3).map(|three| from.z + (to.z - from.z) * three.iter().sum::<f64>() / 3.0);
        let turns = circle.control_points().into_iter().map(|Point { x, y }| Affine::new([x, y, -y, x, 0.0, 0.0]));
        Self { rows: turns.zip(heights).collect(), breaks: circle.breaks, levels: [from.number, to.number] }
    }

    pub fn is_straight(&self) -> bool {
        self.rows.len() == 2
    }
}
