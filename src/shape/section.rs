//! The transverse section: a few distinct edges, and where each is repeated.

use kurbo::{Affine, Line, Point};

use super::biarc::Bend;
use super::edge::Edge;
use super::error::ShapeError;
use super::stroke::Stroke;
use super::tolerance::{Body, Grade};
use crate::tooth::{Curve, Part, Piece};

/// Closed contours, all counter-clockwise, with each edge held as an `E`.
#[derive(Clone, Debug)]
pub(crate) struct Section<E> {
    edges: Vec<E>,
    outer: Vec<Place>,
    bore: Vec<Place>,
    pub tolerance: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Contour {
    Outer,
    Bore,
}

/// One use of an edge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    edge: usize,
    pub part: Part,
    /// Counted counter-clockwise from tooth 0. A root goes with the tooth before it.
    pub tooth: u32,
    /// Counter-clockwise about the centre.
    pub turn: f64,
}

impl<E> Section<E> {
    /// The outer contour, and the bore if there is one.
    pub fn contours(&self) -> impl Iterator<Item = Contour> + use<E> {
        [Contour::Outer].into_iter().chain((!self.bore.is_empty()).then_some(Contour::Bore))
    }

    pub fn edges(&self, contour: Contour) -> impl Iterator<Item = (Place, &E)> {
        let places = if contour == Contour::Outer { &self.outer } else { &self.bore };
        places.iter().map(|place| (*place, &self.edges[place.edge]))
    }

    pub(super) fn try_map<F>(self, change: impl Fn(&E) -> Result<F, ShapeError>) -> Result<Section<F>, ShapeError> {
        let edges = self.edges.iter().map(change).collect::<Result<_, _>>()?;
        Ok(Section { edges, outer: self.outer, bore: self.bore, tolerance: self.tolerance })
    }
}

impl Section<Edge> {
    /// Without the pieces that are shorter than `shortest`.
    pub(super) fn exact(body: &Body<'_>, tolerance: f64, shortest: f64) -> Self {
        let (geometry, scale) = (body.geometry, body.length(1.0));
        let edges = Edge::of_pitch(&geometry.tooth, scale, shortest);
        let (teeth, per_pitch, pitch_angle) = (geometry.teeth, edges.len(), geometry.tooth.proportions.pitch_angle());
        let mut section = Self { edges, outer: Vec::new(), bore: Vec::new(), tolerance };
        let (first, count) = body.sector.map_or((0, teeth), |count| ((1 - i64::from(count)) / 2, count));
        for index in first..first + i64::from(count) {
            let (tooth, turn) = (index.rem_euclid(teeth.into()) as u32, index as f64 * pitch_angle);
            section.outer.extend((0..per_pitch).map(|edge| Place {
                edge,
                part: section.edges[edge].part(),
                tooth,
                turn,
            }));
        }
        if body.sector.is_some() {
            section.close_sector(body);
        } else if let Some(hub) = geometry.hub {
            section.bore =
                hub.pieces().into_iter().map(|piece| section.add(Edge::whole(piece, scale), 0, 0.0)).collect();
        }
        section
    }

    fn add(&mut self, edge: Edge, tooth: u32, turn: f64) -> Place {
        self.edges.push(edge);
        Place { edge: self.edges.len() - 1, part: edge.part(), tooth, turn }
    }

    /// Cuts through the middle of the root land at each end of a run of teeth, down to the rim.
    fn close_sector(&mut self, body: &Body<'_>) {
        let (scale, proportions) = (body.length(1.0), &body.geometry.tooth.proportions);
        let blank = proportions.blank();
        let (first, last) = (self.outer[0], self.outer[self.outer.len() - 1]);
        let before_first = first.turn - proportions.pitch_angle();
        let closing = self.edges[last.edge];
        let mut cut_top = closing.end;
        if closing.part() == Part::Root {
            let half = |from: f64, to: f64| {
                let [from, to] = [from, to].map(|t| blank.angle(closing.exact(t)));
                Edge::whole(Piece::new(Part::Root, Curve::level(blank, proportions.root_radius(), from, to)), scale)
            };
            cut_top = closing.exact(0.5);
            let (lead, trail) =
                (self.add(half(0.5, 1.0), first.tooth, before_first), self.add(half(0.0, 0.5), last.tooth, last.turn));
            self.outer.pop();
            self.outer.insert(0, lead);
            self.outer.push(trail);
        }
        let (angle, rim_radius) = (blank.angle(cut_top), proportions.root_radius() - body.geometry.rim_thickness);
        let (top, foot) = (Affine::scale(1.0 / scale) * cut_top, blank.point(rim_radius, angle));
        let cut = |from: Point, to: Point| Piece::new(Part::Cut, Curve::Line(Line::new(from, to)));
        let rim = Piece::new(Part::Rim, Curve::level(blank, rim_radius, angle - last.turn, angle - before_first));
        for (piece, tooth, turn) in
            [(cut(top, foot), last.tooth, last.turn), (rim, 0, 0.0), (cut(foot, top), first.tooth, before_first)]
        {
            let place = self.add(Edge::whole(piece, scale), tooth, turn);
            self.outer.push(place);
        }
    }
}

impl Section<Stroke> {
    /// Lines and arcs as they are, and one spline for each other curve.
    pub fn fitted(body: &Body<'_>) -> Result<Self, ShapeError> {
        let tolerance = body.tolerance(Grade::Splines)?;
        Section::exact(body, tolerance, tolerance / 8.0).try_map(|edge| Stroke::fit(edge, tolerance))
    }

    pub fn strokes(&self, contour: Contour) -> impl Iterator<Item = Stroke> {
        self.edges(contour).map(|(place, stroke)| stroke.moved(Affine::rotate(place.turn)))
    }
}

impl Section<Vec<Bend>> {
    /// Lines and tangent arcs.
    pub fn bent(body: &Body<'_>) -> Result<Self, ShapeError> {
        let tolerance = body.tolerance(Grade::Points)?;
        Section::exact(body, tolerance, tolerance / 8.0).try_map(|edge| edge.bends(tolerance))
    }
}

impl Section<Vec<Point>> {
    /// Points so close that the lines between them are within the tolerance.
    pub fn sampled(body: &Body<'_>) -> Result<Self, ShapeError> {
        let tolerance = body.tolerance(Grade::Points)?;
        let section = Section::exact(body, tolerance, tolerance / 8.0).try_map(|edge| edge.polyline(tolerance, 0.0))?;
        ShapeError::check_count(section.point_count(Contour::Outer) as f64, "points", "give a larger tolerance")?;
        Ok(section)
    }

    /// Each vertex once, with the edge that starts or runs through it.
    pub fn points(&self, contour: Contour) -> impl Iterator<Item = (Place, Point)> {
        self.edges(contour).flat_map(|(place, points)| {
            let turn = Affine::rotate(place.turn);
            points[..points.len() - 1].iter().map(move |&point| (place, turn * point))
        })
    }

    pub(super) fn point_count(&self, contour: Contour) -> usize {
        self.edges(contour).map(|(_, points)| points.len() - 1).sum()
    }
}
