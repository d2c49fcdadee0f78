//! Points along each smooth piece, for programs that pass a spline of their own through them.

use kurbo::{Affine, Point};

use super::error::ShapeError;
use super::runs::Place;
use super::section::{Contour, Section};
use super::tolerance::{Body, Grade};
use crate::tooth::Part;

/// One pitch of the outline, or the whole of a sector's. Each curve ends on the very point at
/// which the next begins.
#[derive(Clone, Debug)]
pub(crate) struct Curves {
    /// Only a straight one has as few as two points.
    pub curves: Vec<(Part, Vec<Point>)>,
    pub tolerance: f64,
}

impl Curves {
    /// The points are as close as straight lines would need. Importers differ in how their
    /// splines end, and the worst way, with no curvature, still has under half a line's error.
    pub fn new(body: &Body<'_>) -> Result<Self, ShapeError> {
        let tolerance = body.tolerance(Grade::Points)?;
        let section = Section::exact(body, tolerance).try_map(|edge| {
            let points = edge.polyline(tolerance, 0.0)?;
            Ok(if points.len() == 2 && !edge.piece.is_straight() {
                vec![edge.start, edge.exact(0.5), edge.end]
            } else {
                points
            })
        })?;
        let shown = || {
            let is_of_pitch = |part: Part| !matches!(part, Part::Cut | Part::Rim);
            let is_shown = move |place: Place| body.sector.is_some() || place.tooth == 0 && is_of_pitch(place.part);
            section.edges(Contour::Outline).filter(move |(place, _)| is_shown(*place))
        };
        ShapeError::check_count(
            shown().map(|(_, points)| points.len()).sum::<usize>() as f64,
            "points",
            "give a larger tolerance",
        )?;
        let mut curves: Vec<(Part, Vec<Point>)> = shown()
            .map(|(place, points)| (place.part, points.iter().map(|&point| place.motion * point).collect()))
            .collect();
        let count = curves.len();
        for i in 0..if body.sector.is_some() { count } else { count - 1 } {
            let next = curves[(i + 1) % count].1[0];
            curves[i].1.pop();
            curves[i].1.push(next);
        }
        Ok(Self { curves, tolerance })
    }

    pub fn scaled(mut self, factor: f64) -> Self {
        self.curves.iter_mut().flat_map(|(_, points)| points).for_each(|point| *point = Affine::scale(factor) * *point);
        Self { tolerance: factor * self.tolerance, ..self }
    }
}
