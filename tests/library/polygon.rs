//! A polygon of many sides that answers quickly how far off a point is.

use kurbo::{Circle, Line, ParamCurve, ParamCurveNearest, Point};

use crate::support::sides;

/// Taken off both ends of each side, so that of two sides at a corner the one that faces a point is the nearer.
const HAIR: f64 = 1e-9;

/// Neighbouring sides, and a circle that holds them all.
struct Run {
    sides: Vec<Line>,
    bound: Circle,
}

pub struct Polygon {
    runs: Vec<Run>,
}

impl Polygon {
    pub fn new(vertices: &[Point]) -> Self {
        let shortened = |side: Line| side.subsegment(HAIR / side.length()..1.0 - HAIR / side.length());
        let all: Vec<Line> = sides(vertices).filter(|side| side.length() > 10.0 * HAIR).map(shortened).collect();
        let run = |sides: &[Line]| {
            let center = sides[sides.len() / 2].p0;
            let ends = sides.iter().flat_map(|side| [side.p0, side.p1]);
            let radius = ends.map(|end| end.distance(center)).fold(0.0, f64::max);
            Run { sides: sides.to_vec(), bound: Circle::new(center, radius) }
        };
        Self { runs: all.chunks(all.len().isqrt()).map(run).collect() }
    }

    /// The distance to the nearest side; negative inside a polygon that runs counter-clockwise.
    pub fn gap(&self, point: Point) -> f64 {
        let away = |run: &Run| run.bound.center.distance_squared(point);
        let within = self.runs.iter().map(away).fold(f64::INFINITY, f64::min).sqrt();
        let near = self.runs.iter().filter(|run| away(run) <= (within + run.bound.radius).powi(2));
        let distances = near.flat_map(|run| &run.sides).map(|side| (side.nearest(point, 0.0).distance_sq, side));
        let (squared, side) = distances.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
        squared.sqrt().copysign((point - side.p0).cross(side.p1 - side.p0))
    }

    pub fn is_crossed_by(&self, line: Line) -> bool {
        let side_of = |line: Line, point: Point| (line.p1 - line.p0).cross(point - line.p0);
        let straddles = |a: Line, b: Line| side_of(a, b.p0) * side_of(a, b.p1) < 0.0;
        let is_near = |run: &&Run| line.nearest(run.bound.center, 0.0).distance_sq <= run.bound.radius.powi(2);
        let mut near = self.runs.iter().filter(is_near).flat_map(|run| &run.sides);
        near.any(|&side| straddles(side, line) && straddles(line, side))
    }
}

/// The least value of a function that has one dip between `low` and `high`.
pub fn least(mut low: f64, mut high: f64, value: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..24 {
        let (middle, nudge) = (low.midpoint(high), (high - low) / 100.0);
        if value(middle - nudge) < value(middle + nudge) { high = middle + nudge } else { low = middle - nudge }
    }
    value(low)
}

/// The least gap on a pass of a cutter from `-reach` to `reach`. Only dips under `close` are followed down.
pub fn nearest_pass(reach: f64, steps: i32, close: f64, gap: impl Fn(f64) -> f64) -> f64 {
    let places: Vec<f64> = (-steps..=steps).map(|i| reach * f64::from(i) / f64::from(steps)).collect();
    let gaps: Vec<f64> = places.iter().map(|&place| gap(place)).collect();
    let dips = (1..gaps.len() - 1).filter(|&i| gaps[i] <= gaps[i - 1].min(gaps[i + 1]) && gaps[i] < close);
    let deepest = dips.map(|i| least(places[i - 1], places[i + 1], &gap));
    deepest.chain(gaps.iter().copied()).fold(f64::INFINITY, f64::min)
}
