//! A path's data as points, with its arcs exact.

use kurbo::{Arc, CubicBez, Point, QuadBez, SvgArc, Vec2};
use svgtypes::{PathParser, PathSegment};

use crate::import::profile::flatten;
use crate::import::profile::strands::Budget;

/// What is drawn without lifting the pen: a polyline for each segment.
pub(super) type Stroke = Vec<Vec<Point>>;

#[derive(Default)]
struct Pen {
    start: Point,
    at: Point,
    /// From the last control point to `at`, if the last segment was a cubic or a quadratic.
    cubic_lead: Vec2,
    quadratic_lead: Vec2,
}

pub(super) fn strokes(data: &str, budget: &mut Budget) -> Result<Vec<Stroke>, String> {
    let (mut strokes, mut pen) = (Vec::<Stroke>::new(), Pen::default());
    for segment in PathParser::from(if data.trim() == "none" { "" } else { data }) {
        let segment = segment.map_err(|error| format!("a path's data is damaged ({error}); save the file again"))?;
        let points = pen.draw(segment);
        budget.spend(points.len())?;
        match strokes.last_mut() {
            Some(stroke) if !matches!(segment, PathSegment::MoveTo { .. }) => stroke.push(points),
            _ => strokes.push(Vec::new()),
        }
    }
    Ok(strokes)
}

impl Pen {
    fn draw(&mut self, segment: PathSegment) -> Vec<Point> {
        let (from, origin) = (self.at, if segment.is_abs() { Point::ORIGIN } else { self.at });
        let point = |x: f64, y: f64| origin + (x, y);
        let after_cubic = from + std::mem::take(&mut self.cubic_lead);
        let after_quadratic = from + std::mem::take(&mut self.quadratic_lead);
        let points = match segment {
            PathSegment::MoveTo { x, y, .. } => {
                self.start = point(x, y);
                vec![self.start]
            }
            PathSegment::LineTo { x, y, .. } => vec![from, point(x, y)],
            PathSegment::HorizontalLineTo { x, .. } => vec![from, Point::new(origin.x + x, from.y)],
            PathSegment::VerticalLineTo { y, .. } => vec![from, Point::new(from.x, origin.y + y)],
            PathSegment::ClosePath { .. } => vec![from, self.start],
            PathSegment::CurveTo { x1, y1, x2, y2, x, y, .. } => self.cubic(point(x1, y1), point(x2, y2), point(x, y)),
            PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => self.cubic(after_cubic, point(x2, y2), point(x, y)),
            PathSegment::Quadratic { x1, y1, x, y, .. } => self.quadratic(point(x1, y1), point(x, y)),
            PathSegment::SmoothQuadratic { x, y, .. } => self.quadratic(after_quadratic, point(x, y)),
            PathSegment::EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, x, y, .. } => {
                let (radii, x_rotation) = (Vec2::new(rx, ry), x_axis_rotation.to_radians());
                arc(&SvgArc { from, to: point(x, y), radii, x_rotation, large_arc, sweep })
            }
        };
        self.at = points.last().copied().unwrap_or(from);
        points
    }

    fn cubic(&mut self, first: Point, second: Point, to: Point) -> Vec<Point> {
        self.cubic_lead = to - second;
        flatten::segment(CubicBez::new(self.at, first, second, to).into())
    }

    fn quadratic(&mut self, control: Point, to: Point) -> Vec<Point> {
        self.quadratic_lead = to - control;
        flatten::segment(QuadBez::new(self.at, control, to).into())
    }
}

fn arc(given: &SvgArc) -> Vec<Point> {
    // kurbo asserts that its sums do not vanish, which they do for absurd numbers.
    let is_sound = given.radii.hypot() < 1e12 && (1e-12..1e12).contains(&given.from.distance(given.to));
    let Some(arc) = is_sound.then(|| Arc::from_svg_arc(given)).flatten() else { return vec![given.from, given.to] };
    let along = Vec2::from_angle(arc.x_rotation);
    let (major, minor) = (along * arc.radii.x, along.turn_90() * arc.radii.y);
    let mut points = flatten::ellipse(arc.center, major, minor, arc.start_angle, arc.sweep_angle);
    let last = points.len() - 1;
    (points[0], points[last]) = (given.from, given.to);
    points
}
