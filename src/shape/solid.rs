//! The solid as its section, swept along the axis: all that a boundary representation needs.

use kurbo::{Affine, Point, Vec2};

use super::error::ShapeError;
use super::section::{Contour, Section};
use super::spline::Spline;
use super::stroke::Stroke;
use super::tolerance::{Body, Grade};
use crate::solve;
use crate::tooth::{Part, Role};

/// How closely an edge lies on both of its faces, in mm.
const PRECISION: f64 = 2e-6;

#[derive(Clone, Debug)]
pub(crate) struct Solid {
    /// The outer wall, and the bore's.
    pub walls: Vec<Wall>,
    pub precision: f64,
    pub tolerance: f64,
}

/// A closed run of strokes at z = 0 with the metal on its left. Each sweeps out one face.
#[derive(Clone, Debug)]
pub(crate) struct Wall {
    pub strokes: Vec<(Part, Stroke)>,
    pub sweep: Sweep,
}

/// The path of every point of a section, as one B-spline.
#[derive(Clone, Debug)]
pub(crate) struct Sweep {
    /// Each takes a point of the section to a control point of its path, at this height.
    pub rows: Vec<(Affine, f64)>,
    pub breaks: Vec<f64>,
}

impl Solid {
    pub fn new(body: &Body<'_>) -> Result<Self, ShapeError> {
        let (geometry, tolerance) = (body.geometry, body.tolerance(Grade::Splines)?);
        let (radius, width) = (body.length(geometry.tooth.proportions.tip_radius), body.length(geometry.face_width));
        let precision = body.length(PRECISION);
        let helix_error = (precision / 2.0).min(tolerance / 10.0);
        // A cubic through points of a circle that are h apart strays R h⁴ / 384 from it.
        let spans = (geometry.twist.abs() / (384.0 * helix_error / radius).powf(0.25)).ceil();
        let is_twisted = geometry.twist.abs() * radius > helix_error;

        let section = Section::exact(body, tolerance, tolerance / 8.0).try_map(|edge| match edge.part() {
            // Off the axis, a twisted arc makes no cylinder.
            Part::Side(_, Role::Fillet) if is_twisted => Spline::fit(edge, tolerance).map(Stroke::Spline),
            _ => Stroke::fit(edge, tolerance),
        })?;
        let per_row = section
            .edges(Contour::Outer)
            .map(|(_, stroke)| if let Stroke::Spline(spline) = stroke { spline.spans.len() + 3 } else { 1 });
        ShapeError::check_count(
            per_row.sum::<usize>() as f64 * (spans + 3.0),
            "points",
            "give a larger tolerance, or a smaller face_width",
        )?;

        let wall = |contour: Contour| {
            let parts = section.edges(contour).map(|(place, _)| place.part).zip(section.strokes(contour));
            let strokes = parts.flat_map(|(part, stroke)| stroke.halves().into_iter().map(move |half| (part, half)));
            let mut wall = Wall { strokes: strokes.collect(), sweep: Sweep::straight(width) };
            match contour {
                Contour::Outer if is_twisted => wall.sweep = Sweep::helical(width, geometry.twist, spans as usize),
                Contour::Outer => {}
                Contour::Bore => {
                    wall.strokes = wall.strokes.iter().rev().map(|(part, stroke)| (*part, stroke.reversed())).collect()
                }
            }
            wall
        };
        Ok(Self { walls: section.contours().map(wall).collect(), precision, tolerance })
    }
}

impl Sweep {
    fn straight(width: f64) -> Self {
        Self { rows: vec![(Affine::IDENTITY, 0.0), (Affine::IDENTITY, width)], breaks: vec![0.0, 1.0] }
    }

    /// A point's path is that point times the path of (1, 0), as complex numbers.
    fn helical(width: f64, twist: f64, spans: usize) -> Self {
        let points: Vec<Point> =
            solve::steps(0.0, twist, spans).map(|angle| Vec2::from_angle(angle).to_point()).collect();
        let speed = twist / spans as f64 / points[0].distance(points[1]);
        let circle = Spline::through(&points, [0.0, twist].map(|angle| speed * Vec2::from_angle(angle).turn_90()));
        let knots = circle.knots();
        let heights = knots[1..].windows(3).map(|three| width * three.iter().sum::<f64>() / 3.0);
        let turns = circle.control_points().into_iter().map(|Point { x, y }| Affine::new([x, y, -y, x, 0.0, 0.0]));
        Self { rows: turns.zip(heights).collect(), breaks: circle.breaks }
    }

    pub fn is_straight(&self) -> bool {
        self.rows.len() == 2
    }
}
